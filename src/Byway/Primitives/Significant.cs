using System.Globalization;

namespace Byway.Primitives;

/// <summary>Rounding to significant decimal digits, which <see cref="Math.Round(double, int)"/> cannot do.</summary>
internal static class Significant
{
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
