; What all filters share. A filter is two subroutines. The first turns the cutoff in
; x0, as a fraction of NYQUIST, into terms at y:(r4), and is called only when the
; cutoff has moved. The second filters WAVE with those terms and the state at x:(r2).
;
; Every filter also lowers the sound by HEADROOM, to leave room for resonance.

HEADROOM equ    16

        org     y:FILTERS
        dc      tune_lowpass,run_parametric             ; 12db
        dc      tune_lowpass4,run_lowpass4              ; ladder
        dc      tune_lowpass4,run_lowpass4              ; 24db
        dc      tune_lowpass,run_parametric
        dc      tune_highpass,run_parametric
        dc      tune_bandpass,run_parametric
        dc      tune_bandstop,run_parametric
        dc      tune_one_pole,run_lowpass1
        dc      tune_one_pole,run_highpass1
        dc      tune_lowpass4,run_lowpass4
        dc      tune_highpass4,run_highpass4
        dc      do_nothing,run_nothing
        assert  *-FILTERS==2*(NONE+1)
        org     p:

start_filters
; hpf is a second filter, fixed for the note and without resonance.
        move    x:(r6+HPF),a
        tst     a       a,x0
        jeq     _resonance
        move    #>@sqt(0.5),y0
        move    y0,x:(r6+DAMPING)
        lua     (r6+HPF_TERMS),r4
        jsr     tune_highpass
        move    #>1.0,x0
        move    x0,y:(r4+INPUT_TERM)

; At 1 either filter would ring for ever, so 0.9 to 1 is squeezed into 0.9 to 0.96.
_resonance
        move    x:(r6+RESONANCE),a
        tfr     a,b     #>0.9,x0
        sub     x0,b
        jle     _damping
        move    b,x0
        mac     -#0.4,x0,a
        move    a,x:(r6+RESONANCE)
_damping
        move    a,x0
        move    #>@sqt(0.5),a
        mac     -#@sqt(0.5),x0,a
        move    a,x:(r6+DAMPING)

; With no cutoff, the filter follows the note if the preset says so. Otherwise it is
; left out, unless a type was asked for.
        move    x:(r6+FTYPE),b
        move    x:(r6+CUTOFF),a
        tst     a
        jne     _chosen
        move    x:(r6+TRACK),x0
        move    x:(r6+STEP),y0
        mpy     x0,y0,a #>1000/NYQUIST,x0
        asl     #4,a,a
        jne     _assumed
        tst     b       #>NONE,y0
        teq     y0,b
        tfr     x0,a
_assumed
        move    a,x:(r6+CUTOFF)
        move    b,x:(r6+FTYPE)
_chosen asl     b
        add     #>FILTERS,b
        move    b1,r4
        move    y:(r4)+,x0
        move    x0,x:(r6+FILTER_TUNE)
        move    y:(r4),x0
        move    x0,x:(r6+FILTER_RUN)
        rts

run_filters
; The second envelope and the LFO move the cutoff by octaves.
        move    x:(r6+CUTOFF),x1
        move    x:(r6+LPENV),x0
        move    x:(r6+SWEEP),y0
        mpy     x0,y0,b x1,a
        move    x:(r6+LPDEPTH),x0
        move    x:(r6+LFO),y0
        mac     x0,y0,b
        jeq     _moved
        tfr     b,a
        jsr     exp2
_moved  rnd     a       #>10/NYQUIST,x0
        cmp     x0,a    #>20000/NYQUIST,x1
        tlt     x0,a
        cmp     x1,a    r6,r4
        tgt     x1,a

        move    x:(r6+TUNED),x0
        cmp     x0,a    a,x0
        jeq     _tuned
        move    x0,x:(r6+TUNED)
        move    x:(r6+FILTER_TUNE),r1
        jsr     (r1)
_tuned  move    x:(r6+FILTER_RUN),r1
        lua     (r6+FILTER_STATE),r2
        move    r6,r4
        jsr     (r1)

        move    x:(r6+HPF),a
        tst     a
        jeq     do_nothing
        lua     (r6+HPF_STATE),r2
        lua     (r6+HPF_TERMS),r4
        jmp     run_parametric
        assert  FILTER_TERMS==0

do_nothing
        rts

; 2
run_nothing
        move    #>WAVE,r0
        move    #>WAVE-1,r1
        move    #>1.0/HEADROOM,y0
        move    x:(r0)+,x0
        do      #BLOCK,_done
        move    a,x:(r1)+
        mpy     x0,y0,a x:(r0)+,x0
_done   move    a,x:(r1)
        rts
