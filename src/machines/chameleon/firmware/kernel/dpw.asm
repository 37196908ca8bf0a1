; Differentiated parabolic waves (Valimaki), as in the digimoog report.
;
; A counter that wraps is a sawtooth full of aliases. Its square has the same
; harmonics falling twice as fast, so little is left to alias. The difference of
; successive squares turns it back into a sawtooth.
;
; The counter is r1, which wraps at 24 bits and counts beside the multiplier.

; A falling saw of +-0.5: 5
dpw_saw move    x:(r6+STEP),a
        move    x:(r6+DPW_STEP),x0
        cmp     x0,a    a1,n1
        jsne    tune_dpw
        move    x:(r6+DPW_PHASE),a
        jsr     load_dpw
        move    #>WAVE-1,r0
        do      #BLOCK,_made
        mpy     x0,x0,a r1,x0
        mac     -x0,x0,a        (r1)+n1
        normf   x1,a                    ; all 48 bits of the difference count
        move    b,x:(r0)+       a,y0
        mpy     y1,y0,b
_made   move    b,x:(r0)
        move    r1,a
        eor     #$800000,a
        move    a1,x:(r6+DPW_PHASE)
        rts

; A pulse is a saw less the same saw WIDTH of a period later: 11
dpw_pulse
        move    x:(r6+DPW_PHASE),n2
        jsr     dpw_saw
        move    n2,a
        move    x:(r6+WIDTH),x0
        sub     x0,a
        sub     x0,a
        jsr     load_dpw
        move    #>WAVE,r0
        do      #BLOCK,_made
        mpy     x0,x0,a r1,x0
        mac     -x0,x0,a        (r1)+n1
        normf   x1,a
        move    x:(r0),b        a,y0
        mac     -y1,y0,b
        move    b,x:(r0)+
_made   rts

; From the phase in a1, which is 0 at the jump: r1 = the counter, x0 = its last value.
load_dpw
        eor     #$800000,a
        move    n1,x0
        sub     x0,a    a1,r1
        move    a1,x0
        move    x:(r6+DPW_SHIFT),x1
        move    x:(r6+DPW_SCALE),y1
        rts

; The difference is as small as the step, and is divided by 4 * step * (1 - step / 2):
; a shift for the powers of two, and a product for the rest.
tune_dpw
        move    a,x:(r6+DPW_STEP)
        asl     a       a,x0
        mac     -x0,x0,a
        asr     a
        clb     a,b
        normf   b1,a
        add     #1,b
        move    b1,x:(r6+DPW_SHIFT)
        move    a,x0
        move    #0.5,a
        jsr     divide
        move    a,x:(r6+DPW_SCALE)
        rts
