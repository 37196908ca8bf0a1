; A 32-voice synthesizer for a 100 MHz DSP56303.
;
; Sound is made in blocks of 64 frames, so the cost of calls, envelopes and
; coefficients is shared by 64 samples, and each inner loop keeps its values in
; registers. A frame lasts 2,083 cycles. Costs in the comments are cycles a frame.
;
;   sound's routine -> filter -> hpf -> ring -> amplifier -> pan -> bus -> serial port
;
; r6 is the voice in hand and r7 is the serial port's place in the output. Every
; subroutine may change the other registers, unless it says what it keeps.

        include 'ports.asm'
        include 'layout.asm'
        include 'main.asm'
        include 'host.asm'
        include 'voice.asm'
        include 'watchdog.asm'
        include 'envelope.asm'
        include 'lfo.asm'
        include 'dpw.asm'
        include 'noise.asm'
        include 'vco.asm'
        include 'filter.asm'
        include 'one-pole.asm'
        include 'ladder.asm'
        include 'parametric.asm'
        include 'amplifier.asm'
        include 'output.asm'
        include 'display.asm'
        include 'maths.asm'
