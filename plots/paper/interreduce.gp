# `gnuplot interreduce.gp` draws this chart again, from interreduce.dat.
set encoding utf8
name = "interreduce"
heading = "Interreduction: FGLM against Tate division"
note = "p = 7, n = 2, δ = 16, log-radii 0; medians and ranges"
y_label = "speed-up over buchberger"
x_labels = 1
array x_label[1]
x_label[1] = "extra degree of the non-reduced terms"
captions = 4
array caption[4]
caption[1] = "fglm, prec = 16: time"
caption[2] = "fglm, prec = 16: operations"
caption[3] = "fglm, prec = 64: time"
caption[4] = "fglm, prec = 64: operations"
ticks = 0
array tick[1]
array style[4]; array hue[4]; array layer[4]
style[1] = "plain"; hue[1] = 1; layer[1] = 0
style[2] = "companion"; hue[2] = 1; layer[2] = 0
style[3] = "plain"; hue[3] = 2; layer[3] = 0
style[4] = "companion"; hue[4] = 2; layer[4] = 0
reference = 1
array x_axis[x_labels]; array y_axis[x_labels]
x_axis[1] = "set logscale x; set xrange [8.122523964e-01:3.939662123e+01]; set xtics ('32' 3.2000000e+01, '16' 1.6000000e+01, '8' 8.0000000e+00, '4' 4.0000000e+00, '2' 2.0000000e+00, '1' 1.0000000e+00)"
log_y = 1; y_from = 5.369641325e-01; y_to = 7.133058873e+02
y_axis[1] = "set logscale y; set yrange [5.369641325e-01:7.133058873e+02]; set ytics ('1' 1.0000000e+00, '10' 1.0000000e+01, '100' 1.0000000e+02)"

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

# Medians with their ranges, the fitted power law dotted, and bounds as arrows. A companion, and a
# trace that lies on others, are thin and dashed, with hollow marks that grow with each layer.
set xlabel x_label[1]."\n "
set ylabel y_label
set key below vertical maxrows key_rows
evaluate x_axis[1]
evaluate y_axis[1]
if (reference != 0) {
    set arrow from graph 0, first reference to graph 1, first reference nohead linecolor rgb "#444444"
}
plain(i) = style[i] eq "plain" && layer[i] == 0
dashes(i) = plain(i) ? 1 : layer[i] < 2 ? 2 : 2 + (layer[i] - 1)%4
marker(i) = plain(i) ? shape(hue[i]) : style[i] eq "companion" ? 2 : 6

do for [f=1:formats] {
    height = 275 + head(480) + 15*key_rows
    evaluate canvas(f, 480, height)
    evaluate banner(f, 480, height)
    size = word("0.8 1.3 0.7", f) + 0
    plot for [i=1:captions] data index i - 1 using 1:5 with lines \
            dashtype 3 linecolor rgb colour(hue[i]) notitle, \
        for [i=1:captions] data index i - 1 using 1:2:3:4 with yerrorbars \
            pointtype -1 linecolor rgb colour(hue[i]) notitle, \
        for [i=1:captions] data index i - 1 using 1:2 with linespoints \
            linewidth (plain(i) ? 1.6 : 1) dashtype dashes(i) pointtype marker(i) \
            pointsize size*(layer[i] ? 1.1 + 0.7*sqrt(layer[i]) + 0.15*layer[i] : 1) linecolor rgb colour(hue[i]) \
            title caption[i], \
        for [i=1:captions] for [way=-1:1:2] data index i - 1 \
            using 1:(column(way > 0 ? 6 : 7)):(0):(reach(column(way > 0 ? 6 : 7), way)) with vectors \
            head size screen 0.012,35 fixed linewidth 2 linecolor rgb colour(hue[i]) notitle
    unset output
}
