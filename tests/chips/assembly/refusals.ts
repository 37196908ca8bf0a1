import { AssemblyError } from '../../../src/chips/assembly/error.ts';

/** Ways to see why an assembler refuses a source. */
export function refusalsOf(assemble) {
  function errorOf(source, options?) {
    try {
      assemble(source, options);
    } catch (error) {
      if (error instanceof AssemblyError) return error;
      throw error;
    }
    throw new Error('The source assembled');
  }
  function complaintOf(source, options?) {
    const { place, message } = errorOf(source, options);
    return `${place.line}:${place.column}: ${message}`;
  }
  return { errorOf, complaintOf };
}
