; The two low-frequency oscillators, each stepped once a block.

LFO_BITS equ    5

; A sine in X, and the way to the next in Y.
        dupf    index,0,(1<<LFO_BITS)-1
entry   set     @sin(2*PI*index/(1<<LFO_BITS))
        pair    LFO_TABLE+index,entry,@sin(2*PI*(index+1)/(1<<LFO_BITS))-entry
        endm

; The digimoog report's LFO, for the cutoff: the top bits of the phase pick an entry
; of a small table, and the rest say how far to go towards the next.
step_lfo
        move    x:(r6+LFO_PHASE),a
        move    x:(r6+LPRATE),x0
        macr    #2*128/BLOCK_RATE,x0,a
        move    a1,b                    ; a1 alone wraps, where a would limit
        move    b1,x:(r6+LFO_PHASE)
        lsr     #24-LFO_BITS,a
        lsl     #LFO_BITS,b
        lsr     b       a1,n3
        move    #>LFO_TABLE,r3
        move    b1,x0
        move    l:(r3+n3),y
        tfr     y1,a
        mac     x0,y0,a
        move    a,x:(r6+LFO)
        rts

; Lane's LFO, for vibrato: a rotation with cos = 1 and sin = the angle. That spirals
; outwards, and only the limiter, acting as each value is stored, holds it at 1.
step_vibrato
        move    x:(r6+VIB),a
        tst     a       a,x0
        jeq     tune_pitch
        mpy     #PI*128/BLOCK_RATE,x0,a
        asl     a
        move    a,x0
        mpy     #0.15,x0,b
        move    b,y0
        macr    x0,y0,a                 ; limiting slows it, and the more so when fast
        move    a,y0
        move    x:(r6+VIB_SINE),a
        move    x:(r6+VIB_COSINE),b
        move    b,x1
        macr    x1,y0,a a,x0
        macr    -x0,y0,b
        move    a,x:(r6+VIB_SINE)
        move    b,x:(r6+VIB_COSINE)

; STEP from PITCH and the vibrato, reckoned in octaves down from note 127.
tune_pitch
        move    x:(r6+VIB_SINE),x0
        move    x:(r6+VIBMOD),y0
        mpy     x0,y0,b #>-127.0/12/16,a
        move    b,x0
        mac     #1.0/12,x0,a
        move    x:(r6+PITCH),x0
        macr    #128.0/12/16,x0,a
        move    #>440*@pow(2.0,(127-69)/12.0)/NYQUIST,x1
        jsr     exp2
        rnd     a       #>0.9,x0
        cmp     x0,a
        tgt     x0,a
        move    a,x:(r6+STEP)
        rts
