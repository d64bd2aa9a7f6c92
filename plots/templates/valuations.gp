# The valuations of the points beside the rim of the polydisc, and the points that each radius
# keeps. The picture goes to standard output.
width = 760
height = variables == 2 ? 380 : variables < 6 ? 300 : 120 + 34*variables
svg = sprintf("svg size %d,%d font 'DejaVu Sans,Verdana,sans-serif,12'", 1.25*width, 1.25*height)
png = sprintf("pngcairo size %d,%d font 'sans,10'", 1.35*width, 1.35*height)
pdf = sprintf("pdfcairo size %.2fin,%.2fin font 'sans,12'", width/72., height/72.)
evaluate "set terminal ".value(format)." noenhanced background 'white'"

blue = "#0072B2"; orange = "#D55E00"; grey = "#E9E9E9"
set border 3 linecolor rgb "#444444"
set tics nomirror out scale 0.6,0
set format "%g"
set grid linetype 1 linecolor rgb "#E4E4E4"
unset key
set multiplot layout 1,2 title sprintf("%s%d point%s over the closure of %s, at log-radii %s%s%s", \
    at_most ? "At most " : "", total, total == 1 ? "" : "s", field, \
    strlen(radii) > 60 ? radii[1:57]."..." : radii, \
    has_rim && outside >= 0 ? sprintf("; %d outside", outside) : "", assumed ? " (assumed)" : "")

span = high - low
tick_step(s) = s <= 2 ? 0.5 : s <= 8 ? 1 : s <= 16 ? 2 : s <= 40 ? 5 : 10*ceil(s/80.)
least = low - 0.16*span
most = (edge_label eq "" ? high : edge) + 0.12*span
valuation_axis(a) = sprintf("set %srange [least:most]; ", a). \
    sprintf("set %stics tick_step(span)*ceil(low/tick_step(span)), tick_step(span), high", a). \
    (edge_label eq "" ? "" : sprintf("; set %stics add (edge_label edge)", a))
size(count) = 0.9 + 1.6*sqrt(1.*count/(total > 0 ? total : 1))

stats $spots using 4 name "bounds" nooutput
set title "Points by valuation".(has_rim ? "; grey is outside the rim" : ""). \
    (bounds_max > 0 ? "\n(a ring is a lower bound)" : "\n")
evaluate valuation_axis("x")
set style rectangle behind fillcolor rgb grey fillstyle solid noborder
set style arrow 1 nohead linecolor rgb orange linewidth 2 back
if (variables == 2) {
    evaluate valuation_axis("y")
    set xlabel "val(".name[1].")"
    set ylabel "val(".name[2].")"
    set object rectangle from least,least to rim[1],most
    set object rectangle from least,least to most,rim[2]
    set arrow from rim[1],rim[2] to rim[1],most arrowstyle 1
    set arrow from rim[1],rim[2] to most,rim[2] arrowstyle 1
} else {
    set xlabel "valuation"
    set yrange [variables + 0.5:0.5]
    set ytics ()
    set for [i=1:variables] ytics add (name[i] i)
    set for [i=1:variables] object i rectangle from least,i - 0.5 to rim[i],i + 0.5
    set for [i=1:variables] arrow from rim[i],i - 0.5 to rim[i],i + 0.5 arrowstyle 1
}
if (!has_rim) { unset object; unset arrow }
plot $spots using 1:2:(size($3)):($4 > 0 ? 6 : 7) with points pointsize variable pointtype variable \
        linecolor rgb blue linewidth 1.5, \
    $spots using 1:2:($5 > 0 ? "" : sprintf("%d", $3)) with labels left offset 0.7,0.7, \
    $spots using 1:2:($5 > 0 ? sprintf("%d", $3) : "") with labels right offset -0.7,0.7

unset object
unset arrow
same = 1
do for [i=1:variables] { same = same && rim[i] == rim[1] }
top = same ? -rim[1] : 0
set title "Points that a smaller polydisc keeps\n"
set xlabel (same ? "log-radius" : "change of every log-radius")
set ylabel "points"
set xrange [top - reach:top + 0.12*reach]
set yrange [0:1.12*(total > 0 ? total : 1)]
set xtics tick_step(reach)
count_step = total <= 8 ? 1 : total <= 16 ? 2 : total <= 40 ? 5 : 10*ceil(total/80.)
set ytics 0, count_step
set object rectangle from top,graph 0 to graph 1,1
set arrow from top,graph 0 to top,graph 1 arrowstyle 1
if (!has_rim) { unset object; unset arrow }
plot $kept using (top - $1):3:($2 > reach ? $1 - reach : $1 - $2):(0) with vectors nohead \
        linecolor rgb blue linewidth 2, \
    $kept using (top - $2):3 with points pointtype 7 pointsize 0.8 linecolor rgb blue, \
    $kept using (top - $2):3:(sprintf("%d", $3)) with labels right offset -0.6,0.4
unset multiplot
