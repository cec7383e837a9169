/** Caches a pure function of one immutable object for as long as that object lives. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return cached(new WeakMap(), compute);
}

/** The same for a function that lives no longer than its keys. It holds on to them, which spares the collector much. */
export function memoizeBriefly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return cached(new Map(), compute);
}

function cached<Key extends object, Value>(
  known: WeakMap<Key, Value>,
  compute: (key: Key) => Value,
): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value!;
  };
}
