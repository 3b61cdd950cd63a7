/** A priority queue. Entries of equal cost leave in the order in which they came, so that searches repeat exactly. */

interface QueueEntry<Value> {
  readonly cost: number;
  readonly order: number;
  readonly value: Value;
}

export class Queue<Value> {
  readonly #heap: QueueEntry<Value>[] = [];
  #count = 0;

  add(cost: number, value: Value): void {
    const heap = this.#heap;
    const entry = { cost, order: this.#count++, value };
    let at = heap.length;
    for (; at > 0 && precedes(entry, heap[(at - 1) >> 1]!); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]!;
    heap[at] = entry;
  }

  /** Removes entries, cheapest first, until none is left. More may be added meanwhile. */
  *drain(): Generator<QueueEntry<Value>> {
    const heap = this.#heap;
    while (heap.length > 0) {
      const first = heap[0]!;
      const last = heap.pop()!;
      let at = 0;
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
        if (!precedes(heap[child]!, last)) break;
        heap[at] = heap[child]!;
        at = child;
      }
      if (heap.length > 0) heap[at] = last;
      yield first;
    }
  }
}

function precedes(left: QueueEntry<unknown>, right: QueueEntry<unknown>): boolean {
  return left.cost < right.cost || (left.cost === right.cost && left.order < right.order);
}
