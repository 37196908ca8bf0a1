import { RECTANGLE } from './shaders.ts';
import type { Size } from './treatment.ts';

type Gl = WebGL2RenderingContext;

/** A texture is bound to the next unit, and numbers are a float or a vector. */
type Uniforms = Readonly<Record<string, number | readonly number[] | { readonly texture: WebGLTexture }>>;

/** Draws one rectangle, by default the whole target. */
export type Pass = (uniforms?: Uniforms) => void;

export interface Target extends Size {
  readonly texture: WebGLTexture;
  readonly buffer: WebGLFramebuffer;
}

export function compilePass(gl: Gl, fragment: string): Pass {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, RECTANGLE],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(`A shader was refused: ${gl.getProgramInfoLog(program)}`);
  }
  const places = new Map<string, WebGLUniformLocation | null>();
  return (uniforms) => {
    gl.useProgram(program);
    let unit = 0;
    for (const [name, value] of Object.entries<Uniforms[string]>({ box: [0, 0, 1, 1], ...uniforms })) {
      const place = places.get(name) ?? gl.getUniformLocation(program, name);
      places.set(name, place);
      if (typeof value === 'number') {
        gl.uniform1f(place, value);
      } else if ('texture' in value) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value.texture);
        gl.uniform1i(place, unit++);
      } else {
        gl[value.length === 2 ? 'uniform2fv' : 'uniform4fv'](place, value);
      }
    }
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  };
}

/** Leaves it bound. */
export function createTexture(gl: Gl, hasLevels: boolean): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, hasLevels ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  return texture;
}

export function createTarget(gl: Gl, { width, height }: Size, hasLevels: boolean): Target {
  const texture = createTexture(gl, hasLevels);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const buffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, buffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return { width, height, texture, buffer };
}

export function deleteTarget(gl: Gl, { texture, buffer }: Target): void {
  gl.deleteFramebuffer(buffer);
  gl.deleteTexture(texture);
}

/** With no buffer, passes draw on the canvas. */
export function aimAt(gl: Gl, { width, height, buffer }: Size & { buffer?: WebGLFramebuffer }): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, buffer ?? null);
  gl.viewport(0, 0, width, height);
}
