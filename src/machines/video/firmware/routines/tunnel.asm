; Tunnel: the level is the logarithm of the distance along the nearer axis, which gives perspective.

        take_preset looks, 4
frame:  jsr mix_palette
        paint_field levels
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look COMET,  12,   3,  0,    GLOW,    0
        look RIDGE,  16,   4,  1,    DOTS,    0
        look COMET, -12,   3,  0,    GLOW,    0
        look SAW,     8,   2,  1,    BLOCKS,  0

levels: field 22 * log(max(floor(abs(across)) - 7, abs(down)) + 1.5)
