export type { MachineReport, RackReport } from '../../rack/report.ts';
export type { Evaluation } from '../../sequencer/transport.ts';
export type { AllEvents, AudioState, Engine as EngineApi } from './engine.ts';
export type { EngineEvents } from './protocol.ts';
