/** For what is slow to build and asked for again, as a schema is on every keystroke in the workbench. */
export function onceEach<Key, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const built = new Map<Key, Value>();
  return (key) => {
    if (!built.has(key)) built.set(key, build(key));
    return built.get(key) as Value;
  };
}
