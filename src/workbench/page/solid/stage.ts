// A 3D view with the work's Z to the right and X up. It draws only when something has changed.
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  type Object3D,
  OrthographicCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

export class Stage {
  readonly content = new Group();
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly observer: ResizeObserver;
  private room = { width: 1, height: 1 };
  private frame = 0;

  private constructor(
    private readonly host: HTMLElement,
    private readonly renderer: WebGLRenderer,
  ) {
    const { camera, scene } = this;
    const light = new DirectionalLight(0xffffff, 1.9);
    light.position.set(0.5, 1, 1);
    camera.up.set(1, 0, 0);
    scene.background = new Color(0xffffff);
    scene.add(this.content, camera.add(light, light.target), new HemisphereLight(0xffffff, 0x8090a0, 1.3));
    renderer.localClippingEnabled = true;
    host.append(renderer.domElement);
    renderer.domElement.tabIndex = 0;
    this.controls = new OrbitControls(camera, renderer.domElement);
    this.controls.listenToKeyEvents(renderer.domElement);
    this.controls.addEventListener('change', () => this.redraw());
    this.observer = new ResizeObserver(() => this.redraw());
    this.observer.observe(host);
  }

  /** Nothing, where the browser has no WebGL. */
  static on(host: HTMLElement): Stage | undefined {
    const canvas = document.createElement('canvas');
    const context = canvas.getContext('webgl2', { antialias: true });
    return context ? new Stage(host, new WebGLRenderer({ canvas, context })) : undefined;
  }

  /** Looks at `center` from the direction `from`, with this much in view. */
  look(center: Vector3, from: Vector3, width: number, height: number): void {
    this.room = { width, height };
    this.controls.target.copy(center);
    this.camera.position.copy(center).add(from.setLength(20 * width));
    Object.assign(this.camera, { near: width, far: 40 * width, zoom: 1 });
    this.controls.update();
    this.redraw();
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { clientWidth: width, clientHeight: height } = this.host;
      const scale = Math.max(this.room.width / width, this.room.height / height) / 2;
      Object.assign(this.camera, {
        left: -width * scale,
        right: width * scale,
        top: height * scale,
        bottom: -height * scale,
      }).updateProjectionMatrix();
      const canvas = this.renderer.domElement;
      if (canvas.clientWidth !== width || canvas.clientHeight !== height) this.renderer.setSize(width, height);
      this.renderer.render(this.scene, this.camera);
    });
  }

  close(): void {
    cancelAnimationFrame(this.frame);
    empty(this.content);
    this.observer.disconnect();
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}

export function empty(group: Object3D): void {
  group.traverse((each) => each instanceof Mesh && (each.geometry as BufferGeometry).dispose());
  group.clear();
}

export function geometryOf(points: Float32Array, triangles: Uint32Array): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(points, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}
