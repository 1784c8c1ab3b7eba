import random
from decimal import Decimal

from support import ProgramTest, column


class ArrivalCurve(ProgramTest):
    program = "arrival_curve"

    def test_values_of_lime(self):
        """The example of LiME (lime-rtw)."""
        rows = self.table("1\n4\n8\n9\n10\n16\n")
        self.assertEqual(column(rows, "events"), ["2", "3", "4", "5", "6"])
        self.assertEqual(column(rows, "shortest_span")[:3], ["1", "2", "6"])
        self.assertEqual(column(rows, "longest_span")[:3], ["6", "7", "8"])

    def test_random_traces_against_a_scan(self):
        rng = random.Random(2)
        for _ in range(120):
            origin = rng.choice([0, -5, 1_700_000_000_123_456_789, -(2**62)])
            width, places = rng.choice([1, 3, 20, 10**4, 10**15]), rng.choice([0, 0, 3, 9])
            ticks = [origin + rng.randrange(width) for _ in range(rng.randint(1, 25))]
            times = [Decimal(tick).scaleb(-places) for tick in ticks]
            text = "".join(format(time, rng.choice("fe")) + "\n" for time in times)
            *rows, beyond = self.table(text, *range(1, len(times) + 2))
            self.assertEqual(list(beyond.values()), [str(len(times) + 1)] + ["NA"] * 4)
            times.sort()
            for count, row in enumerate(rows, 1):
                spans = [
                    (last - first, first)
                    for first, last in zip(times, times[count - 1 :], strict=False)
                ]
                for side, pick in ("shortest", min), ("longest", max):
                    found = Decimal(row[f"{side}_span"]), Decimal(row[f"{side}_start"])
                    self.assertEqual(found[0], pick(spans)[0], text)
                    self.assertIn(found, spans, text)

    def test_rounding_is_exact(self):
        texts = ["0.30000000000000004", "-0.0005", "0.00049999999999999999999", "9.9996", "5e-5"]
        texts += ["1.000000000000000056e-01", "1234.5675", ".0005", "12"]
        expected = ["0.3", "-0.001", "0", "10", "0", "0.1", "1234.568", "0.001", "12"]
        for text, rounded in zip(texts, expected, strict=True):
            rows = self.table(text, "--decimals=3", "--decimal-mark=.")
            self.assertEqual(column(rows, "shortest_start"), [rounded])

    def test_limits(self):
        rows = self.table(f"0\n{2**62 - 2}\n")
        self.assertEqual(column(rows, "longest_span"), [str(2**62 - 2)])
        self.assert_stops(f"0\n{2**62 - 1}\n", "holds 2.62 symbols")
        self.assert_stops(f"{1 - 2**63}\n{2**63 - 1}\n", "holds 2.62 symbols")
        self.assert_stops(f"1\n{2**63}\n", "line 2: .* more digits")
        self.assert_stops("1\n1e-19\n", "line 2: .* more digits")
        self.assert_stops("0.30000000000000004\n1000\n", "line 2: .* round with --decimals")
