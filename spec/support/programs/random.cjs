/** Seeded choices. The same seed gives the same choices on every machine. */
class Random {
  constructor(seed, number) {
    this.state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(number + 1, 0x85ebca6b);
    this.count = 0;
  }

  /** From 0 up to but not including 1. */
  next() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  chance(probability) {
    return this.next() < probability;
  }

  between(least, most) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** Calls one of these functions, and gives its result. */
  either(...makers) {
    return this.pick(makers)();
  }

  /** Up to `count` different choices, in any order. */
  some(choices, count) {
    const left = [...choices];
    const takeOne = () => left.splice(this.between(0, left.length - 1), 1)[0];
    return Array.from({ length: Math.min(count, left.length) }, takeOne);
  }

  times(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** A number that has not been given before, so that a value shows which input it came from. */
  serial() {
    return ++this.count;
  }
}

module.exports = { Random };
