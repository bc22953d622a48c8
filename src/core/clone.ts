/** An instance of the same class. It shares every field but `own`, which must name all that are changed in place. */
export function cloneWith<Instance extends object>(instance: Instance, own: object): Instance {
  return Object.assign(Object.create(Object.getPrototypeOf(instance) as object) as Instance, instance, own);
}
