import {
  AmbientLight,
  Color,
  DirectionalLight,
  InstancedMesh,
  Matrix4,
  MeshStandardMaterial,
  PerspectiveCamera,
  Scene,
  SphereGeometry,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { type ClusterMinimum, MOST_ATOMS } from '@/lib/solvers/clusters/problem';

/** From the most tightly bound atom to the least. It also reads as dark to light. */
export const ENERGY_COLOURS = ['#2b3a91', '#21918c', '#fde725'];

export interface AtomsScene {
  show(minimum: ClusterMinimum): void;
  /** In radians about and over the cluster, and as a factor on the distance. */
  move(around: number, over: number, zoom: number): void;
  close(): void;
}

function colourAt(share: number): Color {
  const [from, to] = share < 0.5 ? ENERGY_COLOURS : ENERGY_COLOURS.slice(1);
  return new Color(from).lerp(new Color(to), share < 0.5 ? 2 * share : 2 * share - 1);
}

/** Throws where the browser has no WebGL. It draws only when something changes. */
export function openScene(canvas: HTMLCanvasElement): AtomsScene {
  const renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
  renderer.setPixelRatio(devicePixelRatio);
  const camera = new PerspectiveCamera(30);
  camera.position.set(0.4, 0.3, 1);
  const lamp = new DirectionalLight(0xffffff, 2.2);
  lamp.position.set(4, 6, 0);
  const atoms = new InstancedMesh(
    new SphereGeometry(0.46, 24, 16),
    new MeshStandardMaterial({ roughness: 0.45 }),
    MOST_ATOMS,
  );
  atoms.frustumCulled = false;
  const scene = new Scene().add(camera.add(lamp), new AmbientLight(0xffffff, 1.1), atoms);
  const controls = new OrbitControls(camera, canvas);
  controls.enablePan = false;
  const draw = (): void => renderer.render(scene, camera);
  controls.addEventListener('change', draw);
  const resizing = new ResizeObserver(() => {
    renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    draw();
  });
  resizing.observe(canvas);
  let framed = false;

  return {
    show({ coordinates, atomEnergies }): void {
      const [lowest, highest] = [Math.min(...atomEnergies), Math.max(...atomEnergies)];
      atoms.count = coordinates.length;
      coordinates.forEach((point, atom) => {
        atoms.setMatrixAt(atom, new Matrix4().makeTranslation(...point));
        atoms.setColorAt(atom, colourAt((atomEnergies[atom] - lowest) / Math.max(1e-6, highest - lowest)));
      });
      atoms.instanceMatrix.needsUpdate = true;
      if (atoms.instanceColor) atoms.instanceColor.needsUpdate = true;
      const radius = 0.5 + Math.max(...coordinates.map((point) => new Vector3(...point).length()));
      Object.assign(controls, { minDistance: 1.3 * radius, maxDistance: 12 * radius });
      if (!framed) camera.position.setLength(4.2 * radius);
      framed = true;
      controls.update();
      draw();
    },
    move(around, over, zoom): void {
      camera.position.multiplyScalar(zoom);
      controls.rotateLeft(around);
      controls.rotateUp(over);
    },
    close(): void {
      resizing.disconnect();
      for (const part of [controls, atoms.geometry, atoms.material, atoms, renderer]) part.dispose();
    },
  };
}
