package user

import "fixtures/directives/ticket"

func Later(n, by ticket.Number) ticket.Number { return n + by }

func More(n, by ticket.Count) ticket.Count { return n + by } // want `n \+ by may overflow ticket.Count`
