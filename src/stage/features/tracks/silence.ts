import type { Outline, Section } from '../../../sequencer/outlook.ts';

type Track = Outline['tracks'][number];

/** Top-level tracks, and those of the scene that plays. */
export function currentTracks(outline: Outline | undefined, { scene }: Section): Track[] {
  return outline?.tracks.filter((track) => track.scene === undefined || track.scene === scene?.name) ?? [];
}

/** As in the sequencer, a solo counts only while its own track can be heard. */
export function silentTracks(outline: Outline | undefined, section: Section): Track[] {
  const isMuted = ({ name, muted }: Track): boolean => muted || section.muted.includes(name);
  const anySolo = currentTracks(outline, section).some(
    (track) => section.soloed.includes(track.name) && !isMuted(track),
  );
  return (
    outline?.tracks.filter((track) => isMuted(track) || (anySolo && !section.soloed.includes(track.name))) ??
    []
  );
}
