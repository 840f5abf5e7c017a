import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import SignaturePad from 'signature_pad';
import { t } from '../words/index.ts';

/** The picture has this many pixels for each of the screen's, so that it prints sharply. */
const SHARPNESS = 2;

/** A box to sign in with a finger. Its value is a JPEG, as a data URL. */
export function Signature({ name, label }: { name: string; label: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pad = useRef<SignaturePad>(null);
  const [picture, setPicture] = useState('');
  useEffect(() => {
    const box = canvas.current as HTMLCanvasElement;
    Object.assign(box, { width: SHARPNESS * box.offsetWidth, height: SHARPNESS * box.offsetHeight });
    box.getContext('2d')?.scale(SHARPNESS, SHARPNESS);
    const drawing = new SignaturePad(box, { backgroundColor: 'white' });
    drawing.addEventListener('endStroke', () => setPicture(drawing.toDataURL('image/jpeg')));
    pad.current = drawing;
    return () => drawing.off();
  }, []);
  const clear = (): void => {
    pad.current?.clear();
    setPicture('');
  };
  return (
    <div class="field signature">
      <div class="row spread">
        <span>
          {label} <span class="soft">({t('optional')})</span>
        </span>
        <button type="button" class="button quiet" disabled={!picture} onClick={clear}>
          {t('supply.signAgain')}
        </button>
      </div>
      <canvas ref={canvas} role="img" aria-label={label} />
      <input type="hidden" name={name} value={picture} />
    </div>
  );
}
