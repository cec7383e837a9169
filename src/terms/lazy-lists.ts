/** Lists that are given on demand, since each may have to be loaded. */
export type LazyLists<Item> = readonly (() => readonly Item[])[];

/** The first item that passes the test. Asks for no list after the one that holds it. */
export function findLazily<Item>(lists: LazyLists<Item>, test: (item: Item) => boolean): Item | undefined {
  for (const list of lists) {
    const item = list().find(test);
    if (item) return item;
  }
  return undefined;
}
