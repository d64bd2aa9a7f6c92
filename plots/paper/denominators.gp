# `gnuplot denominators.gp` draws this chart again, from denominators.dat.
set encoding utf8
name = "denominators"
heading = "Multiplication matrices, by the denominator of the radii"
note = "p = 7, n = 2, δ = 144, 20 digits; medians and ranges"
y_label = "speed-up over iterative"
x_labels = 1
array x_label[1]
x_label[1] = "log-radii"
captions = 2
array caption[2]
caption[1] = "recursive: time"
caption[2] = "recursive: operations"
ticks = 5
array tick[5]
tick[1] = "0"
tick[2] = "1/2"
tick[3] = "1/2:1/3"
tick[4] = "1/3:1/7"
tick[5] = "1/5:1/9"
array style[2]; array hue[2]; array layer[2]
style[1] = "plain"; hue[1] = 1; layer[1] = 0
style[2] = "companion"; hue[2] = 1; layer[2] = 0
reference = 1
array x_axis[x_labels]; array y_axis[x_labels]
x_axis[1] = "unset logscale x; set xrange [7.600000000e-01:5.240000000e+00]; set xtics ('5' 5.0000000e+00, '4' 4.0000000e+00, '3' 3.0000000e+00, '2' 2.0000000e+00, '1' 1.0000000e+00)"
log_y = 1; y_from = 5.843499073e-01; y_to = 5.958589753e+01
y_axis[1] = "set logscale x; set xrange [5.843499073e-01:5.958589753e+01]; set xtics ('1' 1.0000000e+00, '2' 2.0000000e+00, '5' 5.0000000e+00, '10' 1.0000000e+01, '20' 2.0000000e+01, '50' 5.0000000e+01)"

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

# For an axis of names: a bar for each median, with its range. A companion is a cross on its bar.
set xlabel y_label."\n "
set ylabel x_label[1]
set key below vertical maxrows key_rows
evaluate y_axis[1]
evaluate named_axis("y")
set yrange [ticks + 0.6:0.4]
set grid xtics noytics
set style fill solid 0.75 noborder
base = reference != 0 ? reference : log_y || y_from > 0 ? y_from : 0
if (reference != 0) {
    set arrow from first base, graph 0 to first base, graph 1 nohead front linecolor rgb "#444444"
}
hues = hue[captions]
row(x, i) = x + 0.8*((hue[i] - 0.5)/hues - 0.5)
companion(i) = style[i] eq "companion"
if_bar(i, y) = companion(i) ? NaN : y

do for [f=1:formats] {
    height = 60 + head(480) + 15*key_rows + ticks*(10 + 10*hues)
    evaluate canvas(f, 480, height)
    evaluate banner(f, 480, height)
    plot for [i=1:captions] data index i - 1 \
            using (if_bar(i, $2)):1:(base):2:(row($1, i) - 0.38/hues):(row($1, i) + 0.38/hues) \
            with boxxyerror linecolor rgb colour(hue[i]) title (companion(i) ? "" : caption[i]), \
        for [i=1:captions] data index i - 1 using (if_bar(i, $2)):(row($1, i)):3:4 with xerrorbars \
            pointtype -1 linecolor rgb "#444444" notitle, \
        for [i=1:captions] data index i - 1 using (companion(i) ? $2 : NaN):(row($1, i)) with points \
            pointtype 2 pointsize word("0.8 1.3 0.7", f) + 0 linewidth 1.6 linecolor rgb "black" \
            title (companion(i) ? caption[i] : ""), \
        for [i=1:captions] for [way=-1:1:2] data index i - 1 \
            using (column(way > 0 ? 6 : 7)):(row($1, i)):(reach(column(way > 0 ? 6 : 7), way)):(0) \
            with vectors head size screen 0.012,35 fixed linewidth 2 linecolor rgb colour(hue[i]) notitle, \
        tick using (NaN):1:ytic(tick[$1]) notitle
    unset output
}
