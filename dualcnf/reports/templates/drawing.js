// A part of the circuit on a canvas. vis-network lays it out, and pans, zooms and selects.
class Drawing {
  constructor(container, circuit) {
    this.circuit = circuit;
    this.shown = new Set();
    this.network = new vis.Network(container, {}, {
      layout: { hierarchical: { direction: "DU", levelSeparation: 70, nodeSpacing: 95 } },
      physics: false,
      nodes: { shape: "box", margin: 6, font: { size: 14, face: "system-ui" }, labelHighlightBold: false },
      edges: { smooth: { type: "cubicBezier", forceDirection: "vertical" } },
    });
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.draw();
  }

  draw(selected = this.selected) {
    const { circuit, shown, network } = this;
    const style = getComputedStyle(document.documentElement);
    const colour = (name) => style.getPropertyValue(`--${name}`).trim();
    const gates = new Map([...shown].filter((v) => circuit.kind(v)).map((v) => [v, circuit.gate(v)]));
    const edges = [];
    // A variable stands just below its lowest reader, so that most wires are short.
    const levels = new Map([...shown].map((variable) => [variable, 0]));
    for (const to of [...gates.keys()].sort((a, b) => circuit.depth(b) - circuit.depth(a))) {
      for (const literal of new Set(gates.get(to).operands)) {
        const from = Math.abs(literal);
        if (!shown.has(from)) continue;
        levels.set(from, Math.min(levels.get(from), levels.get(to) - 1));
        edges.push({ from, to, dashes: literal < 0, color: { color: colour("line"), highlight: colour("accent") } });
      }
    }
    const lowest = Math.min(...levels.values());
    const nodes = [...shown].map((id) => {
      const gate = gates.get(id);
      const background = colour(gate ? "gate" : circuit.player(id) === "∀" ? "forall" : "exists");
      const closed = gate?.operands.some((literal) => !shown.has(Math.abs(literal)));
      const name = [...circuit.name(id)];
      const role = gate ? gate.word + (closed ? " …" : "") : `${circuit.player(id)} ${circuit.block(id)}`;
      return {
        id,
        level: levels.get(id) - lowest,
        label: `${name.length > 11 ? name.slice(0, 10).join("") + "…" : name.join("")}\n${role}`,
        font: { color: colour("text") },
        borderWidth: circuit.inResidual(id) ? 3 : 1,
        borderWidthSelected: 3,
        shapeProperties: { borderRadius: gate ? 2 : 14 },
        color: { background, border: colour("line"), highlight: { background, border: colour("accent") } },
      };
    });
    network.setData({ nodes, edges });
    this.mark(selected);
    network.fit({ maxZoomLevel: 1.2 });
  }

  mark(variable) {
    this.selected = variable;
    this.network.selectNodes(this.shown.has(variable) ? [variable] : []);
  }
}
