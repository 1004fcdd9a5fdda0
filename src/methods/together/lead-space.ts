// Least squares among leads, by Gram–Schmidt on their products. A mix is a list of weights, one for each lead.
import { covariance } from '../networks/together/lead-matrix.ts';

/** Of a lead's size: what is left of it below this is the arithmetic's own error, and points nowhere. */
const NEGLIGIBLE_SHARE = 1e-6;

/** Sizes are root mean squares. A lead with gaps may be among the leads, as long as nothing is asked of it. */
export class LeadSpace {
  readonly leads: Float32Array[];
  private readonly products: number[][];
  /** Mixes of the basis, of size 1 and at right angles to each other. */
  private readonly axes: number[][] = [];

  constructor(leads: Float32Array[]) {
    this.leads = leads;
    this.products = covariance(leads);
  }

  /** Makes a lead part of the basis. */
  add(lead: number): void {
    const distance = this.distanceOf(lead);
    if (!(distance > NEGLIGIBLE_SHARE * this.sizeOf(lead))) return;
    this.axes.push(this.less(lead, this.fit(lead)).map((weight) => weight / distance));
  }

  /** The mix of the basis that comes nearest to a lead. */
  fit(lead: number): number[] {
    const mix = this.leads.map(() => 0);
    for (const axis of this.axes) {
      const along = this.productWith(lead, axis);
      for (const [other, weight] of axis.entries()) mix[other] += along * weight;
    }
    return mix;
  }

  /** The size of a lead less a mix. */
  miss(lead: number, mix: number[]): number {
    const rest = this.less(lead, mix);
    const square = rest.reduce(
      (sum, weight, other) => (weight ? sum + weight * this.productWith(other, rest) : sum),
      0,
    );
    return Math.sqrt(Math.max(0, square));
  }

  sizeOf(lead: number): number {
    return Math.sqrt(this.products[lead][lead]);
  }

  /** The size of what the basis cannot give of a lead. */
  distanceOf(lead: number): number {
    return this.miss(lead, this.fit(lead));
  }

  /** The size of what the larger of two leads cannot give of the smaller. */
  spread(one: number, other: number): number {
    const [a, b] = [this.products[one][one], this.products[other][other]];
    return Math.sqrt(Math.max(0, a * b - this.products[one][other] ** 2) / Math.max(a, b));
  }

  private less(lead: number, mix: number[]): number[] {
    return mix.map((weight, other) => Number(other === lead) - weight);
  }

  private productWith(lead: number, mix: number[]): number {
    return mix.reduce((sum, weight, other) => (weight ? sum + weight * this.products[lead][other] : sum), 0);
  }
}
