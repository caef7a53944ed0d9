/** A priority queue that gives the largest `priority` first. */
export class Heap<T extends { readonly priority: number }> {
  private readonly items: T[] = [];

  push(item: T): void {
    const { items } = this;
    let i = items.length;
    for (; i > 0 && items[(i - 1) >> 1].priority < item.priority; i = (i - 1) >> 1)
      items[i] = items[(i - 1) >> 1];
    items[i] = item;
  }

  pop(): T | undefined {
    const { items } = this;
    const [top, last] = [items.at(0), items.pop()];
    if (!last || items.length === 0) return top;
    let i = 0;
    for (let child = 1; child < items.length; i = child, child = 2 * i + 1) {
      if (child + 1 < items.length && items[child + 1].priority > items[child].priority) child++;
      if (items[child].priority <= last.priority) break;
      items[i] = items[child];
    }
    items[i] = last;
    return top;
  }
}
