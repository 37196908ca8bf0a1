import {
  aimAt,
  compilePass,
  createTarget,
  createTexture,
  deleteTarget,
  type Pass,
  type Target,
} from './gl.ts';
import { BLUR, FADE, FINISH, TUBE } from './shaders.ts';
import { cornerRadius, type Frame, linePitch, type Picture, resize, type Treatment } from './treatment.ts';

/** The phosphor falls to 1/e in this time. */
const PERSISTENCE_SECONDS = 0.055;
const GLOW_LINES = 135;

interface Upload {
  readonly texture: WebGLTexture;
  version?: number;
}

interface Targets {
  readonly phosphor: Target;
  readonly smear: Target;
  readonly glow: Target;
}

function isSoftware(gl: WebGL2RenderingContext): boolean {
  const names = gl.getExtension('WEBGL_debug_renderer_info');
  const renderer = gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer);
}

/** Curved glass, scan lines, persistence and glow, in WebGL 2. */
export class GpuTreatment implements Treatment {
  readonly name = 'gpu';
  readonly canvas: HTMLCanvasElement;
  private readonly gl: WebGL2RenderingContext;
  private readonly passes: Readonly<Record<'fade' | 'tube' | 'blur' | 'finish', Pass>>;
  private readonly uploads = new Map<Picture, Upload>();
  private targets: Targets | undefined;

  /** Nothing if there is no WebGL. One that runs on the CPU would compete with the sound, so it must be asked for. */
  static open(acceptsSoftware: boolean): GpuTreatment | undefined {
    const gl = document.createElement('canvas').getContext('webgl2', {
      alpha: false,
      antialias: false,
      depth: false,
      failIfMajorPerformanceCaveat: !acceptsSoftware,
    });
    try {
      if (gl && (acceptsSoftware || !isSoftware(gl))) return new GpuTreatment(gl);
    } catch (error) {
      console.warn(error);
    }
    gl?.getExtension('WEBGL_lose_context')?.loseContext();
    return undefined;
  }

  private constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.canvas = gl.canvas as HTMLCanvasElement;
    const [fade, tube, blur, finish] = [FADE, TUBE, BLUR, FINISH].map((source) => compilePass(gl, source));
    this.passes = { fade, tube, blur, finish };
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  draw(frame: Frame): void {
    const { gl, passes } = this;
    const { phosphor, smear, glow } = this.targetsFor(frame);
    this.excite(phosphor, frame);
    aimAt(gl, smear);
    gl.bindTexture(gl.TEXTURE_2D, phosphor.texture);
    gl.generateMipmap(gl.TEXTURE_2D);
    passes.blur({
      picture: phosphor,
      stride: [1.5 / glow.width, 0],
      level: Math.log2(frame.height / GLOW_LINES),
    });
    aimAt(gl, glow);
    passes.blur({ picture: smear, stride: [0, 1.5 / glow.height], level: 0 });
    aimAt(gl, frame);
    const overlay = frame.overlay ? this.upload(frame.overlay, false) : glow;
    passes.finish({ picture: phosphor, glow, overlay, overlaid: frame.overlay ? 1 : 0 });
    this.forgetAllBut(frame);
  }

  close(): void {
    if (!this.isLost) this.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  /** Fades what the phosphor holds, and lights it wherever the new picture is brighter. */
  private excite(phosphor: Target, { tubes, width, height, brightness, seconds }: Frame): void {
    const { gl, passes } = this;
    aimAt(gl, phosphor);
    gl.enable(gl.BLEND);
    gl.blendEquation(gl.FUNC_REVERSE_SUBTRACT);
    gl.blendFunc(gl.ONE, gl.CONSTANT_ALPHA);
    gl.blendColor(0, 0, 0, Math.exp(-seconds / PERSISTENCE_SECONDS));
    passes.fade();
    gl.blendEquation(gl.MAX);
    for (const { picture, box } of tubes) {
      passes.tube({
        picture: this.upload(picture, true),
        box: [box.x / width, box.y / height, box.width / width, box.height / height],
        size: [box.width, box.height],
        pitch: linePitch(box),
        radius: cornerRadius(box),
        brightness,
      });
    }
    gl.disable(gl.BLEND);
  }

  private targetsFor(frame: Frame): Targets {
    const { gl } = this;
    if (!resize(this.canvas, frame) && this.targets) return this.targets;
    for (const target of Object.values(this.targets ?? {})) deleteTarget(gl, target as Target);
    const small = { width: Math.ceil((GLOW_LINES * frame.width) / frame.height), height: GLOW_LINES };
    this.targets = {
      phosphor: createTarget(gl, frame, true),
      smear: createTarget(gl, small, false),
      glow: createTarget(gl, small, false),
    };
    return this.targets;
  }

  private upload(picture: Picture, hasLevels: boolean): Upload {
    const { gl } = this;
    const upload = this.uploads.get(picture) ?? { texture: createTexture(gl, hasLevels) };
    this.uploads.set(picture, upload);
    if (upload.version !== picture.version) {
      upload.version = picture.version;
      gl.bindTexture(gl.TEXTURE_2D, upload.texture);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, picture.canvas);
      if (hasLevels) gl.generateMipmap(gl.TEXTURE_2D);
    }
    return upload;
  }

  private forgetAllBut({ tubes, overlay }: Frame): void {
    for (const [picture, { texture }] of this.uploads) {
      if (picture === overlay || tubes.some((tube) => tube.picture === picture)) continue;
      this.gl.deleteTexture(texture);
      this.uploads.delete(picture);
    }
  }
}
