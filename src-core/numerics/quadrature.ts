export interface Quadrature {
  nodes: number[];
  weights: number[];
}

/** The Gauss-Legendre rule on [from, to], by Newton's method on the three-term recurrence. */
export function gaussLegendre(count: number, from = -1, to = 1): Quadrature {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const nodes = new Array<number>(count);
  const weights = new Array<number>(count);
  for (let index = 0; 2 * index < count; index++) {
    let node = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, current] = [1, node];
      for (let degree = 2; degree <= count; degree++) {
        [previous, current] = [
          current,
          ((2 * degree - 1) * node * current - (degree - 1) * previous) / degree,
        ];
      }
      slope = (count * (node * current - previous)) / (node * node - 1);
      node -= current / slope;
    }
    nodes[index] = middle - half * node;
    nodes[count - 1 - index] = middle + half * node;
    weights[index] = weights[count - 1 - index] = (2 * half) / ((1 - node * node) * slope * slope);
  }
  return { nodes, weights };
}
