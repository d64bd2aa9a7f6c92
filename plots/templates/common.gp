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
