// The formula that the page carries, and what is asked of it. Nothing here touches the document.
class Circuit {
  constructor(data) {
    Object.assign(this, data);
    this.index = new Map(data.prefix.map((signed, at) => [Math.abs(signed), at]));
    this.gates = new Map(data.outputs.map((output, at) => [Math.abs(output), at]));
    this.blocks = new Int32Array(data.prefix.length);
    data.prefix.forEach((signed, at) => {
      if (at) this.blocks[at] = this.blocks[at - 1] + (signed < 0 !== data.prefix[at - 1] < 0);
    });
    // Each variable's occurrences are a linked list through `next`, the first clause first.
    this.starts = new Int32Array(data.owners.length + 1);
    this.first = new Int32Array(data.prefix.length).fill(-1);
    this.next = new Int32Array(data.literals.length);
    this.clauseAt = new Int32Array(data.literals.length);
    for (let at = data.literals.length - 1, clause = data.owners.length; at >= 0; at--) {
      if (data.literals[at] === 0) {
        this.starts[clause--] = at + 1;
        continue;
      }
      const variable = this.index.get(Math.abs(data.literals[at]));
      this.next[at] = this.first[variable];
      this.first[variable] = at;
      this.clauseAt[at] = clause;
    }
  }

  name = (variable) => this.names[variable] ?? String(variable);
  block = (variable) => this.blocks[this.index.get(variable)] + 1;
  player = (variable) => (this.prefix[this.index.get(variable)] < 0 ? "∀" : "∃");
  kind = (variable) => this.kinds[this.finders[this.gates.get(variable)]];
  depth = (variable) => this.depths[this.gates.get(variable)] ?? 0;
  clause = (id) => this.literals.slice(this.starts[id], this.starts[id + 1] - 1);
  definition = (variable) => this.occurrences(variable).filter((id) => this.owners[id] === variable);
  inResidual = (variable) => this.occurrences(variable).some((id) => this.owners[id] === 0);

  occurrences(variable) {
    const ids = new Set();
    for (let at = this.first[this.index.get(variable)]; at >= 0; at = this.next[at]) {
      ids.add(this.clauseAt[at]);
    }
    return [...ids];
  }

  inputs(variable) {
    const all = new Set(this.definition(variable).flatMap(this.clause).map(Math.abs));
    return [...all].filter((other) => other !== variable);
  }

  readers(variable) {
    const all = new Set(this.occurrences(variable).map((id) => this.owners[id]));
    return [...all].filter((other) => other > 0 && other !== variable);
  }

  // The variables whose name is the text, or else its number, or else whose name contains it.
  find(text) {
    const named = Object.entries(this.names);
    const exact = named.filter(([, name]) => name === text);
    if (!exact.length && /^\d+$/.test(text) && this.index.has(Number(text))) return [Number(text)];
    const like = named.filter(([, name]) => name.toLowerCase().includes(text.toLowerCase()));
    return (exact.length ? exact : like).map(([variable]) => Number(variable));
  }

  // A short word for a gate, its operands as literals, and its meaning as words and literals.
  gate(variable) {
    const whole = this.definition(variable).map((id) => [...new Set(this.clause(id))]);
    const kind = this.kind(variable);
    const inAll = (literal) => Math.abs(literal) !== variable && whole.every((c) => c.includes(literal));
    const guard = kind === "implication" || whole.length < 2 ? [] : whole[0].filter(inAll);
    const clauses = whole.map((clause) => clause.filter((literal) => !guard.includes(literal)));
    const own = (clause) => clause.find((literal) => Math.abs(literal) === variable);
    const rest = (clause) => clause.filter((literal) => Math.abs(literal) !== variable);
    const joined = (parts, word) => parts.flatMap((part, at) => (at ? [word, part] : [part])).flat();
    const unless = guard.length ? [", unless ", ...joined(guard, " ∨ ")] : [];
    const equals = (word, operands, text) => ({ word, operands, text: [variable, " = ", ...text, ...unless] });
    const longest = clauses.reduce((a, b) => (b.length > a.length ? b : a), []);
    if (kind === "implication") {
      const output = -this.outputs[this.gates.get(variable)];
      const sums = clauses.map((clause) => joined(rest(clause), " ∨ "));
      const parts = sums.map((sum) => (sum.length > 1 && sums.length > 1 ? ["(", ...sum, ")"] : sum));
      const text = [output, " → ", ...joined(parts, " ∧ ")];
      return { word: "I-def", operands: clauses.flatMap(rest), text };
    }
    if (longest.length === 1) return equals("constant", [], [String(own(longest) > 0)]);
    if (kind === "and" || kind === "equivalence") {
      const isAnd = own(longest) > 0;
      const operands = rest(longest).map((literal) => (isAnd ? -literal : literal));
      const word = operands.length === 1 ? "=" : isAnd ? "and" : "or";
      return equals(word, operands, joined(operands, isAnd ? " ∧ " : " ∨ "));
    }
    const inputs = this.inputs(variable).filter((v) => !guard.includes(v) && !guard.includes(-v));
    if (kind === "majority") {
      const operands = [...new Set(clauses.filter((clause) => own(clause) < 0).flatMap(rest))];
      return equals("majority", operands, ["the majority of ", ...joined(operands, ", ")]);
    }
    if (kind === "xor") {
      const odd = longest.filter((literal) => literal < 0).length % 2;
      const operands = [odd ? inputs[0] : -inputs[0], ...inputs.slice(1)];
      return equals("xor", operands, joined(operands, " ⊕ "));
    }
    const halves = kind === "ite" ? clauses.filter((clause) => own(clause) < 0).map(rest) : [];
    for (const test of inputs) {
      const branch = (side) => halves.find((half) => half.includes(side))?.find((x) => x !== side);
      const [then, otherwise] = [branch(-test), branch(test)];
      if (!then || !otherwise) continue;
      return equals("ite", [test, then, otherwise], ["if ", test, " then ", then, " else ", otherwise]);
    }
    return equals(kind, inputs, ["a function of ", ...joined(inputs, ", ")]);
  }
}
