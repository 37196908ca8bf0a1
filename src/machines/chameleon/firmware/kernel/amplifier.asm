; Lane's VCA, as a ring modulator (four quadrants) and as the amplifier (two).

PAN_STEPS equ   128

        org     y:ROOTS
        dupf    index,0,PAN_STEPS       ; a pan of equal power
        dc      @sqt(@cvf(index)/PAN_STEPS)
        endm
        org     p:

start_amplifier
        move    x:(r6+GAIN),x0
        move    x:(r6+LEVEL),y0
        mpy     x0,y0,a #>ROOTS,r3
        move    a,x1
        move    x:(r6+PAN),x0
        move    #>PAN_STEPS,b
        mpyr    x0,#16,a
        assert  PAN_STEPS==1<<(23-16)
        sub     a,b     a1,n3
        move    y:(r3+n3),y0
        mpy     x1,y0,a b1,n3
        move    y:(r3+n3),y0
        mpy     x1,y0,b
        move    a,x:(r6+RIGHT)
        move    b,x:(r6+LEFT)

; With no attack at all, even the first block's ramp is left out.
        move    x:(r6+ATTACK),a
        tst     a       #>1.0,x0
        jne     _ramped
        move    x0,x:(r6+LAST_LOUDNESS)
_ramped
        move    x:(r6+RING),a
        tst     a
        jeq     _done
        move    x:(r6+RINGF),a
        asl     a
        move    a,x0
        lua     (r6+CARRIER),r2
        jmp     set_rotation
_done   rts

; Multiplies the sound by 1 - RING + RING * a cosine: 8
ring_modulate
        lua     (r6+CARRIER),r2
        jsr     quadrature
        move    x:(r6+RING),b
        move    #>1.0,a
        sub     b,a     b,x0
        mac     #1/RADIUS-1,x0,b
        move    a,x1
        move    b,y1
        move    r1,r4
        move    #>WAVE-1,r1
        do      #BLOCK,_done
        tfr     x1,b    x:(r0)+,x0      y:(r4)+,y0
        mac     y1,y0,b a,x:(r1)+
        move    b,y0
        mpy     x0,y0,a
_done   move    a,x:(r1)
        rts

; The envelope moves once a block, and a ramp joins its steps: 2
amplify move    x:(r6+LOUDNESS),a
        move    x:(r6+LAST_LOUDNESS),b
        move    a,x:(r6+LAST_LOUDNESS)
        sub     b,a     #>WAVE,r0
        asr     #6,a,a
        assert  BLOCK==1<<6
        add     a,b     a,y1
        move    #>WAVE-1,r1
        move    x:(r0)+,x0
        do      #BLOCK,_shaped
        add     y1,b    a,x:(r1)+       b,y0
        mpy     x0,y0,a x:(r0)+,x0
_shaped move    a,x:(r1)

; Pan it, and add it to its bus from its own first frame: 3
        move    x:(r6+BUS),a
        move    x:(r6+DELAY),x0
        add     x0,a    #>WAVE,r0
        move    a1,r1
        move    a1,r5
        move    x:(r6+LEFT),y0
        move    x:(r6+RIGHT),y1
        move    x:(r0)+,x0      y:(r5),b
        do      #BLOCK,_mixed
        mac     x0,y1,b x:(r1),a
        mac     x0,y0,a x:(r0)+,x0      b,y:(r5)+
        move    a,x:(r1)+               y:(r5),b
_mixed  rts
