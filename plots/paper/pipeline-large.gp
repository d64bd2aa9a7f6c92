# `gnuplot pipeline-large.gp` draws this chart again, from pipeline-large.dat.
set encoding utf8
name = "pipeline-large"
heading = "A change of radii and order in large dimension, by the paper's route"
note = "p = 2, n = 2, 64 digits, log-radii 1 → 0"
y_label = ""
x_labels = 1
array x_label[1]
x_label[1] = "share of the time (%), from medians"
captions = 5
array caption[5]
caption[1] = "matrices"
caption[2] = "slopes"
caption[3] = "saturate"
caption[4] = "lift"
caption[5] = "other"
ticks = 9
array tick[9]
tick[1] = "paper, δ = 64: 0.00402 s"
tick[2] = "paper, δ = 90: 0.0107 s"
tick[3] = "paper, δ = 128: 0.0379 s"
tick[4] = "paper, δ = 180: 0.0974 s"
tick[5] = "paper, δ = 256: 0.305 s"
tick[6] = "paper, δ = 362: 1.14 s"
tick[7] = "paper, δ = 512: 3.55 s"
tick[8] = "paper, δ = 724: 16.0 s"
tick[9] = "paper, δ = 1024: 33.1 s"
array style[5]; array hue[5]; array layer[5]
style[1] = "plain"; hue[1] = 1; layer[1] = 0
style[2] = "plain"; hue[2] = 2; layer[2] = 0
style[3] = "plain"; hue[3] = 3; layer[3] = 0
style[4] = "plain"; hue[4] = 4; layer[4] = 0
style[5] = "plain"; hue[5] = 5; layer[5] = 0
reference = 0
array x_axis[x_labels]; array y_axis[x_labels]
x_axis[1] = "unset logscale x; set xrange [5.200000000e-01:9.480000000e+00]; set xtics ('9' 9.0000000e+00, '8' 8.0000000e+00, '7' 7.0000000e+00, '6' 6.0000000e+00, '5' 5.0000000e+00, '4' 4.0000000e+00, '3' 3.0000000e+00, '2' 2.0000000e+00, '1' 1.0000000e+00)"
log_y = 0; y_from = -6.000000000e+00; y_to = 1.060000000e+02
y_axis[1] = "unset logscale y; set yrange [-6.000000000e+00:1.060000000e+02]; set ytics ('0' 0.0000000e+00, '20' 2.0000000e+01, '40' 4.0000000e+01, '60' 6.0000000e+01, '80' 8.0000000e+01, '100' 1.0000000e+02)"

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

# A bar for each strategy and point, split among the stages. Its label gives the whole time.
set xlabel x_label[1]
set ylabel y_label
set xrange [0:100]
evaluate named_axis("y")
set yrange [ticks + 0.6:0.4]
set key outside right top samplen 1.5
set style fill solid noborder
unset grid
# A stage has one colour on all charts.
stages = "basis       interreduce matrices    slopes      saturate    lift        other"
stage_colour(i) = colour(1 + strstrt(stages, caption[i])/12)
width = 620
do for [t=1:ticks] {
    width = 440 + 6*strlen(tick[t]) > width ? 440 + 6*strlen(tick[t]) : width
}

do for [f=1:formats] {
    height = head(width) + (ticks < 6 ? 160 : 70 + 15*ticks)
    evaluate canvas(f, width, height)
    evaluate banner(f, width, height)
    plot for [i=1:captions] data index i - 1 using 3:1:3:4:($1 - 0.38):($1 + 0.38) with boxxyerror \
        linecolor rgb stage_colour(i) title caption[i], \
        tick using (NaN):1:ytic(tick[$1]) notitle
    unset output
}
