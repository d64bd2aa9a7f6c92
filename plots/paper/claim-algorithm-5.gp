# `gnuplot claim-algorithm-5.gp` draws this chart again, from claim-algorithm-5.dat.
set encoding utf8
name = "claim-algorithm-5"
heading = "§4.1: the new multiplication matrices"
note = "paper, Õ(n·δ³) with Õ as log^2: consistent (contains Big, so δ^3.5 would show at larger δ); p = 2, 64 digits, log-radii 1 → 0"
y_label = "operations of slopes + saturate / bound"
x_labels = 2
array x_label[2]
x_label[1] = "variables n"
x_label[2] = "dimension δ"
captions = 6
array caption[6]
caption[1] = "each setting"
caption[2] = "growth -0.73; resolves 0.21"
caption[3] = "refutable growth"
caption[4] = "each setting"
caption[5] = "growth 0.12; resolves 0.15"
caption[6] = "refutable growth"
ticks = 0
array tick[1]
array style[6]; array hue[6]; array layer[6]
style[1] = "plain"; hue[1] = 1; layer[1] = 0
style[2] = "plain"; hue[2] = 2; layer[2] = 0
style[3] = "plain"; hue[3] = 3; layer[3] = 0
style[4] = "plain"; hue[4] = 4; layer[4] = 0
style[5] = "plain"; hue[5] = 5; layer[5] = 0
style[6] = "plain"; hue[6] = 6; layer[6] = 0
reference = 0
array x_axis[x_labels]; array y_axis[x_labels]
x_axis[1] = "set logscale x; set xrange [1.693490625e+00:3.779176517e+01]; set xtics ('32' 3.2000000e+01, '16' 1.6000000e+01, '8' 8.0000000e+00, '4' 4.0000000e+00, '2' 2.0000000e+00)"
log_y = 1; y_from = 2.364546427e-03; y_to = 5.036956641e-02
y_axis[1] = "set logscale y; set yrange [2.364546427e-03:5.036956641e-02]; set ytics ('0.005' 5.0000000e-03, '0.01' 1.0000000e-02, '0.02' 2.0000000e-02, '0.05' 5.0000000e-02)"
x_axis[2] = "set logscale x; set xrange [1.246663327e+01:1.314228119e+03]; set xtics ('1024' 1.0240000e+03, '362' 3.6200000e+02, '180' 1.8000000e+02, '90' 9.0000000e+01, '32' 3.2000000e+01, '16' 1.6000000e+01)"
y_axis[2] = "set logscale y; set yrange [2.364546427e-03:5.036956641e-02]; set ytics ('0.005' 5.0000000e-03, '0.01' 1.0000000e-02, '0.02' 2.0000000e-02, '0.05' 5.0000000e-02)"

# What all charts share. Text is never "enhanced", so that a name is drawn as it is written.
folder = strlen(ARG0) > strlen(name) + 3 ? ARG0[1:strlen(ARG0) - strlen(name) - 3] : ""
data = folder.name.".dat"
# tatebench has the pictures drawn under other names, and renames those that are whole.
if (!exists("draft")) { draft = "" }

# Commands for `evaluate`: canvas(f, w, h) starts format f, of w by h points.
formats = strstrt(GPVAL_TERMINALS, "pngcairo") ? 3 : 1
svg(w, h) = sprintf("svg size %d,%d font 'DejaVu Sans,Verdana,sans-serif,12'", 1.25*w, 1.25*h)
png(w, h) = sprintf("pngcairo size %d,%d font 'sans,9'", 1.35*w, 1.35*h)
pdf(w, h) = sprintf("pdfcairo size %.2fin,%.2fin font 'sans,12'", w/72., h/72.)
canvas(f, w, h) = "set terminal ".(f == 1 ? svg(w, h) : f == 2 ? png(w, h) : pdf(w, h)). \
    " noenhanced background 'white'; set output folder.name.'.".word("svg png pdf", f)."'.draft"

# x_axis[panel] and y_axis[panel], above, are the commands that set up the axes.
# Names on an axis come from plotting the array `tick`: those of `set tics` would be printf formats.
named_axis(axis) = sprintf("unset logscale %s; set %srange [0.4:ticks + 0.6]; set %stics ()", \
    axis, axis, axis)

# The Okabe-Ito colours, which stay apart for colour-blind readers.
colour(i) = word("#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #777777 #000000", (i - 1)%8 + 1)
shape(i) = word("7 4 9 12 11 6 5 8 13", (i - 1)%9 + 1) + 0
longest = 1
do for [i=1:captions] {
    longest = strlen(caption[i]) > longest ? strlen(caption[i]) : longest
}
cut(s, n) = n - 16 + strstrt(s[n - 15:*], " ")
wrap(s, n) = strlen(s) <= n ? s : s[1:cut(s, n)]."\n".wrap(s[cut(s, n) + 1:*], n)
lines(s) = s eq "" ? 0 : strstrt(s, "\n") ? 1 + lines(s[strstrt(s, "\n") + 1:*]) : 1

# The title and the subtitle of a chart w points wide, the height that they take, and the commands
# that put them on one that is h high.
title_text(w) = wrap(heading, w/6)
note_text(w) = wrap(note, w/5)
head(w) = 14 + 13*lines(title_text(w)) + 11*lines(note_text(w))
small(f) = ",".word("10 7.5 10", f)
banner(f, w, h) = sprintf("set label 1 title_text(%d) at screen 0.5, screen %f center; ", \
        w, 1 - 11./h). \
    sprintf("set label 2 note_text(%d) at screen 0.5, screen %f center font ''.small(%d) ", \
        w, 1 - (11. + 13*lines(title_text(w)))/h, f). \
    sprintf("textcolor rgb '#555555'; set tmargin at screen %f", 1 - 1.*head(w)/h)

set border 3 linecolor rgb "#444444"
set tics nomirror out scale 0.6,0
set format "%g"
set grid linetype 1 linecolor rgb "#E4E4E4"
set errorbars 0.6
set key reverse Left samplen 2.5

# An arrow, which is a bound from a time-out, fits in the margin of the axis.
reach(y, way) = log_y ? y*((y_to/y_from)**(0.05*way) - 1) : 0.05*way*(y_to - y_from)
key_columns = longest > 34 ? 1 : longest > 18 ? 2 : 3
key_rows = (captions + key_columns - 1)/key_columns

# A panel for each parameter. Its three traces are the ratio at each setting of the other
# parameters, the envelope that was tested, and the least growth that would have been refuted.
across = x_labels > 3 ? 2 : x_labels
down = (x_labels + across - 1)/across
width = across == 1 ? 470 : 40 + 260*across
height = head(width) + 17 + 260*down

do for [f=1:formats] {
    evaluate canvas(f, width, height)
    evaluate banner(f, width, height)
    set multiplot
    do for [panel=1:x_labels] {
        first = 3*(panel - 1)
        left = 20. + (panel - 1)%across*(width - 30.)/across
        top = height - head(width) - (panel - 1)/across*260.
        set lmargin at screen (left + 55)/width
        set rmargin at screen (left + (width - 30.)/across - 5)/width
        set tmargin at screen (top - 22)/height
        set bmargin at screen (top - 205)/height
        evaluate x_axis[panel]
        evaluate y_axis[panel]
        set title caption[first + 2] offset 0,-0.6
        set xlabel x_label[panel]
        set ylabel (panel - 1)%across == 0 ? y_label : ""
        set key at screen 0.5, screen 12./height center center vertical maxrows 1 \
            font "".small(f)
        if (panel > 1) { unset key }
        size = word("0.8 1.3 0.7", f) + 0
        plot data index first using 1:2 with linespoints pointtype 7 pointsize 0.4*size \
                linecolor rgb "#AAAAAA" title caption[1], \
            data index first + 1 using 1:2 with linespoints linewidth 1.8 pointtype 7 \
                pointsize size linecolor rgb colour(1) title "tested envelope", \
            data index first + 2 using 1:2 with lines dashtype 2 linewidth 1.8 \
                linecolor rgb colour(2) title caption[3]
        unset label
    }
    unset multiplot
    unset output
}
