"use strict";

// Source reaches the page as text nodes only, never as markup.
const byID = (id) => document.getElementById(id);
const data = JSON.parse(byID("data").textContent);
const verdicts = ["proved", "intended", "assumed", "unproven", "risky", "severe"];
const fixClasses = { safe: "safe", review: "for review" };
const listPage = 200; // entries added to the list at a time
const chunkLines = 100; // lines that the browser lays out together
const tips = new WeakMap(); // an operation's element to its operation

// Findings are grouped and filtered by facets. One may have several origins.
const facets = {
	rank: { order: ["severe", "risky", "other"], of: (f) => [f.Rank] },
	origin: { order: ["input", "setting", "argument", "growth", "none"], of: (f) => f.Origins ?? ["none"] },
	harm: { order: ["check", "size", "loop", "order", "duration", "value", "none"], of: (f) => [f.Harm ?? "none"] },
	fix: { order: ["safe", "for review", "none"], of: (f) => [fixClasses[f.Fixes[0]?.Class] ?? "none"] },
};

let listed = data.Findings.length > 0 ? "findings" : "files";
let shown = null; // the file in view, with its lines as text and as elements

function element(tag, className, ...children) {
	const e = document.createElement(tag);
	e.className = className;
	e.append(...children);
	return e;
}

function link(file, line, text) {
	const a = element("a", "", text);
	a.href = "#" + encodeURI(file) + ":" + line;
	return a;
}

const number = (n) => (n ?? 0).toLocaleString("en");
const badge = (verdict, text) => element("span", "badge " + verdict, text);
const tone = (op) => op.Rank ?? op.Verdict;

// diff leaves out the lines that both sides start or end with, and their common indentation.
function diff(sides) {
	const [before, after] = sides.map((text) => text.split(/\r?\n/));
	while (before.length > 0 && before[0] === after[0]) {
		before.shift();
		after.shift();
	}
	while (before.length > 0 && before.at(-1) === after.at(-1)) {
		before.pop();
		after.pop();
	}
	const indent = Math.min(...[...before, ...after].map((line) => line.search(/\S/)).filter((column) => column >= 0));
	const draw = (tag, sign, lines) => lines.map((line) => element(tag, "", sign + " " + line.slice(indent)));
	return element("div", "diff", ...draw("del", "-", before), ...draw("ins", "+", after));
}

function findingEntry(f) {
	const title = (fix) => element("p", "fix-title", badge(fix.Class, fixClasses[fix.Class]), " ", fix.Message);
	const fixes = f.Fixes.flatMap((fix) => [title(fix), ...fix.Lines.map(diff)]);
	const place = link(f.File, f.Line, f.File + ":" + f.Line);
	const steps = f.Path.map((s) => element("li", "", link(s.File, s.Line, (s.File === f.File ? "line " : s.File + ":") + s.Line), " ", s.Message));
	const path = steps.length > 0 ? [element("ol", "path", ...steps)] : [];
	const tags = [f.Origins && "origin: " + f.Origins.join(", "), f.Harm && "harm: " + f.Harm].filter(Boolean).join(" · ");
	const message = f.Message.replace(f.Rank + ": ", ""); // the badge says it
	return element("div", "", badge(f.Rank, f.Rank), " ", place, element("p", "", message), element("p", "tags", tags), ...path, ...fixes);
}

// grouped returns what to draw for the findings: each group's heading, then its members.
function grouped(findings) {
	const name = byID("group").value;
	const { order, of } = facets[name];
	return order.flatMap((value) => {
		const members = findings.filter((f) => of(f).includes(value));
		const heading = () => element("h3", "", name + ": " + value + " (" + number(members.length) + ")");
		return members.length > 0 ? [heading, ...members.map((f) => () => findingEntry(f))] : [];
	});
}

function isChosen(f) {
	return Object.entries(facets).every(([name, { of }]) => ["", ...of(f)].includes(byID("facet-" + name).value));
}

function fileEntry(file) {
	const counts = verdicts.filter((v) => file.Counts[v]).map((v) => badge(v, number(file.Counts[v])));
	return element("div", "", link(file.Name, 1, file.Name), element("div", "counts", ...counts));
}

function drawList() {
	const filter = byID("filter").value.toLowerCase();
	const matches = (text) => text.toLowerCase().includes(filter);
	byID("show-findings").ariaPressed = listed === "findings";
	byID("show-files").ariaPressed = listed === "files";
	byID("list").replaceChildren();
	byID("facets").hidden = listed !== "findings";
	if (listed === "findings") {
		extendList(grouped(data.Findings.filter((f) => isChosen(f) && matches(f.File + ":" + f.Line + " " + f.Message))));
	} else {
		extendList(data.Files.filter((f) => matches(f.Name)).map((f) => () => fileEntry(f)));
	}
}

// extendList takes functions that draw the entries, and calls a page of them.
function extendList(items) {
	const list = byID("list");
	list.append(...items.slice(0, listPage).map((draw) => draw()));
	if (items.length === 0) {
		list.append(element("div", "empty", "No " + listed + "."));
	} else if (items.length > listPage) {
		const more = element("button", "", "Show more (" + number(items.length - listPage) + " left)");
		more.onclick = () => {
			more.parentNode.remove();
			extendList(items.slice(listPage));
		};
		list.append(element("div", "", more));
	}
}

// drawLine marks each operator, and each conversion's type.
function drawLine(text, n, operations = []) {
	const line = element("div", "line");
	line.dataset.number = n;
	let done = 0;
	for (const op of operations.sort((a, b) => a.At.Column - b.At.Column)) {
		const wholeType = op.Op === "conv" && op.From.Line === n && op.From.Column < op.At.Column && op.From.Column > done;
		const start = (wholeType ? op.From : op.At).Column - 1;
		const end = op.At.Column - 1 + (wholeType ? 0 : op.Width);
		if (start < done) {
			continue;
		}
		const mark = element("span", "operation " + tone(op), text.slice(start, end));
		mark.tabIndex = 0;
		mark.setAttribute("aria-describedby", "tip");
		tips.set(mark, op);
		line.append(text.slice(done, start), mark);
		done = end;
	}
	line.append(text.slice(done));
	return line;
}

function drawFile(file) {
	const text = file.Text.replace(/\r?\n$/, "").split(/\r?\n/);
	const operations = Map.groupBy(file.Operations, (op) => op.At.Line);
	const findings = Map.groupBy(data.Findings.filter((f) => f.File === file.Name), (f) => f.Line);
	const lines = text.map((line, i) => drawLine(line, i + 1, operations.get(i + 1)));
	const chunks = [];
	for (let first = 0; first < lines.length; first += chunkLines) {
		const some = lines.slice(first, first + chunkLines);
		const notes = (i) => (findings.get(first + i + 1) ?? []).map((f) => element("div", "note " + f.Rank, f.Message));
		const chunk = element("div", "chunk", ...some.flatMap((line, i) => [line, ...notes(i)]));
		chunk.style.containIntrinsicBlockSize = "auto " + some.length * 20 + "px";
		chunks.push(chunk);
	}
	byID("file-name").textContent = file.Name;
	byID("source").replaceChildren(...chunks);
	shown = { file, text, lines };
}

// follow shows the place that the address names, or else the first finding.
function follow() {
	const [, name, line] = /^#(.*):(\d+)$/.exec(decodeURI(location.hash)) ?? [, data.Findings[0]?.File, data.Findings[0]?.Line];
	const file = data.Files.find((f) => f.Name === name) ?? data.Files[0];
	if (!file) {
		byID("file-name").textContent = "No integer operations.";
		return;
	}
	if (shown?.file !== file) {
		drawFile(file);
	}
	byID("source").querySelector(".current")?.classList.remove("current");
	const current = shown.lines[line - 1] ?? shown.lines[0];
	current.classList.add("current");
	current.scrollIntoView({ block: "center" });
}

function expression({ From, To }) {
	const lines = shown.text.slice(From.Line - 1, To.Line);
	lines.push(lines.pop().slice(0, To.Column - 1));
	const text = lines.join(" ").slice(From.Column - 1).replace(/\s+/g, " ");
	return text.length > 200 ? text.slice(0, 200) + "…" : text;
}

function showTip(target) {
	const tip = byID("tip");
	const op = tips.get(target);
	tip.hidden = !op;
	if (!op) {
		return;
	}
	const verdict = badge(tone(op), op.Verdict + (op.Rank ? ", " + op.Rank : ""));
	const rows = Object.entries({ verdict, reason: op.Reason, origins: op.Origins, harm: op.Harm, type: op.Type, ranges: op.Ranges })
		.filter(([, value]) => value)
		.flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]);
	tip.className = tone(op);
	tip.replaceChildren(element("code", "", expression(op)), element("dl", "", ...rows));

	const at = target.getBoundingClientRect();
	tip.style.left = 0; // measure it where the window's edge does not squeeze it
	tip.style.left = Math.max(0, Math.min(at.left, innerWidth - tip.offsetWidth - 8)) + "px";
	tip.style.top = (at.bottom + tip.offsetHeight + 12 < innerHeight ? at.bottom + 6 : at.top - tip.offsetHeight - 6) + "px";
}

for (const v of verdicts) {
	const part = { risky: " of the unproven", severe: " of those" }[v] ?? "";
	byID("totals").append(element("li", "", badge(v, v), " " + number(data.Totals[v]) + part));
}
for (const [name, text] of Object.entries(fixClasses)) {
	byID("totals").append(element("li", "", badge(name, "fixes " + text), " " + number(data.Totals[name])));
}
for (const [list, items] of [["findings", data.Findings], ["files", data.Files]]) {
	byID("show-" + list).append(" " + number(items.length));
	byID("show-" + list).onclick = () => {
		listed = list;
		drawList();
	};
}
for (const [name, { order, of }] of Object.entries(facets)) {
	const select = element("select", "", new Option("all", ""));
	select.id = "facet-" + name;
	for (const value of order) {
		const count = data.Findings.filter((f) => of(f).includes(value)).length;
		if (count > 0) {
			select.append(new Option(value + " (" + number(count) + ")", value));
		}
	}
	byID("group").append(new Option(name));
	byID("facets").append(element("label", "", name[0].toUpperCase() + name.slice(1), select));
}
byID("facets").onchange = drawList;
byID("filter").oninput = drawList;
byID("source").onscroll = () => showTip(document.activeElement);
addEventListener("mouseover", (event) => showTip(event.target));
addEventListener("focusin", (event) => showTip(event.target));
addEventListener("keydown", (event) => event.key === "Escape" && showTip(null));
addEventListener("hashchange", follow);
drawList();
follow();
