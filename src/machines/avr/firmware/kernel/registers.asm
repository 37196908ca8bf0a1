; Who owns which register. No register is ever pushed: each has one job, or is set aside by a one-cycle movw.

; The sample interrupt's own, which are also those of a sound's routine.
.def sample  = r16              ; what the routine gives back: -31 to 31
.def phase   = r17              ; how far round the wave is: 0 to 255
.def fine    = r18              ; the fraction of that
.def temp    = r19
.def spare   = r20

.def zero    = r27
