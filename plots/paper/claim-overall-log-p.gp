# `gnuplot claim-overall-log-p.gp` draws this chart again, from claim-overall-log-p.dat.
set encoding utf8
name = "claim-overall-log-p"
heading = "The whole conversion is Õ(log p)"
note = "paper, O(log p·log²(log p)): inconclusive"
y_label = "time (s)"
x_labels = 1
array x_label[1]
x_label[1] = "size of p (bits)"
captions = 4
array caption[4]
caption[1] = "measured"
caption[2] = "fitted 1.54"
caption[3] = "claimed 1"
caption[4] = "limit 1.72"
ticks = 0
array tick[1]
log_x = 1; log_y = 1; reference = 0
array x_low[1]; array x_high[1]; array y_low[1]; array y_high[1]
x_low[1] = 7.971544e+00; x_high[1] = 2.550000e+02; y_low[1] = 4.905736e-03; y_high[1] = 1.880466e+00

# What all charts share. Text is never "enhanced", so that a name is drawn as it is written.
folder = strlen(ARG0) > strlen(name) + 3 ? ARG0[1:strlen(ARG0) - strlen(name) - 3] : ""
data = folder.name.".dat"

# Commands for `evaluate`: canvas(f, w, h) starts format f, of w by h points.
formats = 3
svg(w, h) = sprintf("svg size %d,%d font 'DejaVu Sans,Verdana,sans-serif,12'", 1.25*w, 1.25*h)
png(w, h) = sprintf("pngcairo size %d,%d font 'sans,9'", 1.35*w, 1.35*h)
pdf(w, h) = sprintf("pdfcairo size %.2fin,%.2fin font 'sans,12'", w/72., h/72.)
canvas(f, w, h) = "set terminal ".(f == 1 ? svg(w, h) : f == 2 ? png(w, h) : pdf(w, h)). \
    " noenhanced background 'white'; set output folder.name.'.".word("svg png pdf", f)."'"

# Commands that fit an axis to the values from a to b. A short range is clearer on a linear one.
margin(a, b) = b > a ? 0.06*(b - a) : a != 0 ? 0.2*abs(a) : 1.
linear(axis, a, b) = sprintf("unset logscale %s; set %srange [%e:%e]; set %stics autofreq", \
    axis, axis, a - margin(a, b), b + margin(a, b), axis)
logarithmic(axis, a, b, base) = \
    sprintf("set logscale %s %d; set %srange [%e:%e]; set %stics autofreq", \
    axis, base, axis, a/(b/a)**0.06, b*(b/a)**0.06, axis)
y_between = "; set for [e=floor(log10(y_low[panel])) - 1:ceil(log10(y_high[panel]))] ". \
    "ytics add (2*10.**e, 5*10.**e)"
x_between = "; set for [e=0:20] xtics add (3*2.**e)"
x_axis(p) = log_x && x_high[p] >= 3*x_low[p] \
    ? logarithmic("x", x_low[p], x_high[p], 2).(x_high[p] < 12*x_low[p] ? x_between : "") \
    : linear("x", x_low[p], x_high[p])
y_axis(p) = log_y && y_high[p] >= 4*y_low[p] \
    ? logarithmic("y", y_low[p], y_high[p], 10).(y_high[p] < 150*y_low[p] ? y_between : "") \
    : linear("y", y_low[p], y_high[p])
named_ticks(axis) = sprintf("set %srange [0.4:ticks + 0.6]; set %stics (); ", axis, axis). \
    sprintf("set for [t=1:ticks] %stics add (percent(tick[t]) t)", axis)
# A tick's label is a printf format.
percent(s) = strstrt(s, "%") ? s[1:strstrt(s, "%")]."%".percent(s[strstrt(s, "%") + 1:*]) : s

# The Okabe-Ito colours, which stay apart for colour-blind readers.
colour(i) = word("#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #777777 #000000", (i - 1)%8 + 1)
shape(i) = word("7 4 9 12 11 6 5 8 13", (i - 1)%9 + 1) + 0
longest = 1
do for [i=1:captions] {
    longest = strlen(caption[i]) > longest ? strlen(caption[i]) : longest
}
cut(s, n) = n - 16 + strstrt(s[n - 15:*], " ")
wrap(s, n) = strlen(s) <= n ? s : s[1:cut(s, n)]."\n".wrap(s[cut(s, n) + 1:*], n)
banner(n) = wrap(heading, n).(note eq "" ? "" : "\n".wrap(note, n))

set border 3 linecolor rgb "#444444"
set tics nomirror out scale 0.6,0
set format "%g"
set grid linetype 1 linecolor rgb "#E4E4E4"
set errorbars 0.6
set key reverse Left samplen 2.5

# A panel for each variable. Its four series are the points, and the fitted, claimed and limit lines.
across = x_labels > 3 ? 2 : x_labels
down = (x_labels + across - 1)/across
set key inside top left

do for [f=1:formats] {
    evaluate canvas(f, across == 1 ? 470 : 120 + 260*across, 55 + 265*down)
    set multiplot layout down,across title banner(across == 1 ? 78 : 110)."\n "
    do for [panel=1:x_labels] {
        first = 4*(panel - 1)
        evaluate x_axis(panel)
        evaluate y_axis(panel)
        set xlabel x_label[panel]
        set ylabel (panel - 1)%across == 0 ? y_label : ""
        plot data index first + 3 using 1:2 with lines dashtype 3 linewidth 1.6 \
                linecolor rgb colour(7) title caption[first + 4], \
            data index first + 2 using 1:2 with lines dashtype 2 linewidth 1.6 \
                linecolor rgb colour(2) title caption[first + 3], \
            data index first + 1 using 1:2 with lines linewidth 1.6 \
                linecolor rgb colour(1) title caption[first + 2], \
            data index first using 1:2 with points pointtype 6 \
                pointsize word("0.7 1.1 0.6", f) + 0 linecolor rgb colour(1) title caption[first + 1]
    }
    unset multiplot
    unset output
}
