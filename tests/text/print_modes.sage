# Prints one ideal in every way that SageMath's p-adic rings can, for test_sage.c:
#     sage print_modes.sage > print_modes.tsv
# The columns are what the reader must do, the ring, p, the log-radii and the text.
MODES = ['series', 'val-unit', 'terse', 'digits', 'bars']


def show(verdict, name, p, radii=(0, 0), **options):
    ring = globals()[name]
    try:
        K = ring(p, 20 if p == 2 else 9, **options)
    except ValueError:
        return  # SageMath has no such mode
    A = PolynomialRing(K, 'x,y') if ring is ZpFM else TateAlgebra(K, log_radii=radii, names='x,y')
    x, y = A.gens()
    f, g = x^2 - 7*x*y + K(1/3)*y + 2*p^2, y^2 - p*x - 1
    if ring in (Qp, ZpCA):
        f, g = (f / p).add_bigoh(7), g.add_bigoh(8)
    label = ' '.join([name] + ['%s=%s' % item for item in options.items()])
    print(verdict, label, p, '%d,%d' % radii, [f, g], sep='\t')


for p in [2, 5, 13, 67]:
    for mode in MODES:
        for show_prec in ['bigoh', 'dots', 'none']:
            based = mode in ('digits', 'bars')
            if p in (2, 5) or based:
                read = show_prec == 'dots' or (show_prec == 'bigoh' and not based)
                show('read' if read else 'refused', 'Qp', p, print_mode=mode, show_prec=show_prec)
for mode in MODES:
    show('read', 'ZpCA', 5, print_mode=mode)
    show('read', 'Qp', 5, print_mode=mode, print_pos=False)
    for ring in ['QpFP', 'ZpFM']:
        show('refused' if mode in ('series', 'bars') else 'exact', ring, 5, print_mode=mode)
for radii in [(1, 0), (-1, 0), (1, -2), (-1, -1), (0, 2)]:
    show('read', 'Qp', 5, radii, print_mode='terse')
show('refused', 'Qp', 5, names='p')
show('refused', 'Qp', 5, print_max_terms=2)
show('refused', 'Qp', 5, print_mode='digits', print_alphabet='abcde')
for separator in [':', ',', ' ', '][', '-']:
    show('refused', 'Qp', 5, print_mode='bars', print_sep=separator)
