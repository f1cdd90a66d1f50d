import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { ClusterMinimum } from '@/lib/solvers/clusters/problem';
import { Notice } from '../../ui/notice';
import { useWording } from '../../ui/quantities';
import { type AtomsScene, ENERGY_COLOURS, openScene } from './atoms-scene';

const MOVES: Record<string, Parameters<AtomsScene['move']>> = {
  ArrowLeft: [-0.2, 0, 1],
  ArrowRight: [0.2, 0, 1],
  ArrowUp: [0, -0.2, 1],
  ArrowDown: [0, 0.2, 1],
  '+': [0, 0, 0.9],
  '-': [0, 0, 1.1],
};

export default function AtomsView({ minimum }: { minimum: ClusterMinimum }): ReactNode {
  const { t, q } = useWording();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<AtomsScene | null>();
  useEffect(() => {
    try {
      const opened = openScene(canvas.current as HTMLCanvasElement);
      setScene(opened);
      return opened.close;
    } catch {
      setScene(null);
      return undefined;
    }
  }, []);
  useEffect(() => scene?.show(minimum), [scene, minimum]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!MOVES[event.key]) return;
    event.preventDefault();
    scene?.move(...MOVES[event.key]);
  };

  if (scene === null) return <Notice tone="warn">{t('cluster.noWebGl')}</Notice>;
  return (
    <>
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label={t('cluster.picture', { count: minimum.coordinates.length })}
        onKeyDown={onKeyDown}
        className="h-80 w-full cursor-grab"
      />
      <p className="flex items-center justify-center gap-2 text-muted text-xs tabular-nums">
        {t('cluster.atomEnergy')} {q.fixed(Math.min(...minimum.atomEnergies), 3)}
        <span className="h-2 w-32 rounded-sm" style={{ background: `linear-gradient(to right, ${ENERGY_COLOURS})` }} />
        {q.fixed(Math.max(...minimum.atomEnergies), 3)}
      </p>
    </>
  );
}
