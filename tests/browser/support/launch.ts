import { chromium } from 'playwright-core';
import { findChrome } from '../../../scripts/find-chrome.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // As on a performer's computer, sound needs a gesture.
  '--autoplay-policy=document-user-activation-required',
];

export const launch = (flags = []) =>
  chromium.launch({ executablePath: findChrome(), args: [...FLAGS, ...flags] });
