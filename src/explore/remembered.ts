/** The page is drawn again after every change, so what is worked out from a large value is kept for as long as that is. */
export function remembered<From extends object, To>(work: (from: From) => To): (from: From) => To {
  const known = new WeakMap<From, To>();
  return (from) => {
    if (!known.has(from)) known.set(from, work(from));
    return known.get(from) as To;
  };
}
