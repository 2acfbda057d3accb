using System.Numerics;

namespace Byway.Gis;

/// <summary>Between radians, with longitudes from the central meridian, and metres from the origin.</summary>
/// <remarks>The formulas are the usual ones for each method. The tests compare all of them with PROJ.</remarks>
internal abstract class Projection
{
    public abstract Point Forward(double longitude, double latitude);

    /// <summary>The longitude and the latitude.</summary>
    public abstract Point Inverse(double x, double y);
}

/// <param name="ellipsoid">A sphere for the projection of web maps.</param>
/// <param name="scale">At the equator.</param>
internal sealed class Mercator(Ellipsoid ellipsoid, double scale) : Projection
{
    private readonly double _radius = ellipsoid.Radius * scale;

    public override Point Forward(double longitude, double latitude) =>
        new(_radius * longitude, _radius * ellipsoid.Isometric(latitude));

    public override Point Inverse(double x, double y) => new(x / _radius, ellipsoid.LatitudeOfIsometric(y / _radius));
}

/// <summary>Krüger's series in the third flattening, to its fourth power.</summary>
internal sealed class TransverseMercator : Projection
{
    // Further from the central meridian, in radians, the series no longer converge.
    private const double Reach = 1.2;

    private readonly Ellipsoid _ellipsoid;
    private readonly double _radius;
    private readonly double _originNorthing;
    private readonly double[] _toPlane;
    private readonly double[] _toSphere;
    private readonly double[] _toLatitude;

    public TransverseMercator(Ellipsoid ellipsoid, double originLatitude, double scale)
    {
        double n = ellipsoid.Flattening / (2 - ellipsoid.Flattening);
        double Series(double first, double second, double third, double fourth) =>
            n * (first + (n * (second + (n * (third + (n * fourth))))));
        _ellipsoid = ellipsoid;
        _radius = scale * ellipsoid.Radius / (1 + n) * (1 + Series(0, 1 / 4.0, 0, 1 / 64.0));
        _toPlane =
        [
            Series(1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0),
            Series(0, 13 / 48.0, -3 / 5.0, 557 / 1440.0),
            Series(0, 0, 61 / 240.0, -103 / 140.0),
            Series(0, 0, 0, 49561 / 161280.0),
        ];
        _toSphere =
        [
            -Series(1 / 2.0, -2 / 3.0, 37 / 96.0, -1 / 360.0),
            -Series(0, 1 / 48.0, 1 / 15.0, -437 / 1440.0),
            -Series(0, 0, 17 / 480.0, -37 / 840.0),
            -Series(0, 0, 0, 4397 / 161280.0),
        ];
        _toLatitude =
        [
            Series(2, -2 / 3.0, -2, 116 / 45.0),
            Series(0, 7 / 3.0, -8 / 5.0, -227 / 45.0),
            Series(0, 0, 56 / 15.0, -136 / 35.0),
            Series(0, 0, 0, 4279 / 630.0),
        ];
        _originNorthing = Forward(0, originLatitude).Y;
    }

    public override Point Forward(double longitude, double latitude)
    {
        double tangent = Math.Sinh(_ellipsoid.Isometric(latitude));
        var (sine, cosine) = Math.SinCos(longitude);
        var sphere = new Complex(Math.Atan2(tangent, cosine), Math.Asinh(sine / double.Hypot(tangent, cosine)));
        if (Math.Abs(sphere.Imaginary) > Reach)
            return Point.Unknown;
        var plane = _radius * WithSines(sphere, _toPlane);
        return new Point(plane.Imaginary, plane.Real - _originNorthing);
    }

    public override Point Inverse(double x, double y)
    {
        if (Math.Abs(x) > Reach * _radius || Math.Abs(y + _originNorthing) > Math.PI * _radius)
            return Point.Unknown;
        var sphere = WithSines(new Complex((y + _originNorthing) / _radius, x / _radius), _toSphere);
        var (sine, cosine) = Math.SinCos(sphere.Real);
        double growth = Math.Exp(sphere.Imaginary);
        double conformalSine = 2 * sine / (growth + (1 / growth));
        double doubleSine = 2 * conformalSine * Math.Sqrt(1 - (conformalSine * conformalSine));
        double doubleCosine = 1 - (2 * conformalSine * conformalSine);
        double latitude = Math.Asin(conformalSine) + SumOfSines(doubleSine, doubleCosine, _toLatitude);
        return new Point(Math.Atan2((growth - (1 / growth)) / 2, cosine), latitude);
    }

    /// <summary>z plus the sum of the j-th coefficient times sin 2jz.</summary>
    private static Complex WithSines(Complex z, double[] coefficients)
    {
        var (sine, cosine) = Math.SinCos(2 * z.Real);
        double growth = Math.Exp(2 * z.Imaginary);
        double sinh = (growth - (1 / growth)) / 2;
        double cosh = (growth + (1 / growth)) / 2;
        var (twiceReal, twiceImaginary) = (2 * cosine * cosh, -2 * sine * sinh);
        // As in SumOfSines. The parts are spelt out, since native code does not inline the operators of Complex.
        (double Real, double Imaginary) last = default;
        (double Real, double Imaginary) before = default;
        for (int j = coefficients.Length - 1; j >= 0; j--)
        {
            double real = coefficients[j] + (twiceReal * last.Real) - (twiceImaginary * last.Imaginary) - before.Real;
            double imaginary = (twiceReal * last.Imaginary) + (twiceImaginary * last.Real) - before.Imaginary;
            before = last;
            last = (real, imaginary);
        }
        return z + (new Complex(sine * cosh, cosine * sinh) * new Complex(last.Real, last.Imaginary));
    }

    /// <summary>That sum for a real z by Clenshaw's recurrence, from sin 2z and cos 2z.</summary>
    private static double SumOfSines(double sine, double cosine, double[] coefficients)
    {
        double last = 0;
        double before = 0;
        for (int j = coefficients.Length - 1; j >= 0; j--)
            (last, before) = (coefficients[j] + (2 * cosine * last) - before, last);
        return sine * last;
    }
}

/// <summary>Parallels become circles round the cone's apex, and meridians their radii.</summary>
internal abstract class Conic(double originLatitude) : Projection
{
    /// <summary>
    /// The angle on the map for each radian of longitude. It and all radii are negative in the south.
    /// </summary>
    protected abstract double Cone { get; }

    public override Point Forward(double longitude, double latitude)
    {
        double radius = RadiusOf(latitude);
        var (sine, cosine) = Math.SinCos(Cone * longitude);
        return new Point(radius * sine, RadiusOf(originLatitude) - (radius * cosine));
    }

    public override Point Inverse(double x, double y)
    {
        double sign = Math.CopySign(1, Cone);
        double fromApex = RadiusOf(originLatitude) - y;
        return new Point(Math.Atan2(sign * x, sign * fromApex) / Cone, LatitudeOf(sign * double.Hypot(x, fromApex)));
    }

    protected abstract double RadiusOf(double latitude);

    protected abstract double LatitudeOf(double radius);
}

internal sealed class LambertConic : Conic
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _equatorRadius;

    /// <param name="ellipsoid">The datum's.</param>
    /// <param name="originLatitude">Where northings start.</param>
    /// <param name="parallels">Where the cone meets the ellipsoid. They may be the same.</param>
    /// <param name="scale">Along those.</param>
    public LambertConic(
        Ellipsoid ellipsoid,
        double originLatitude,
        (double First, double Second) parallels,
        double scale
    )
        : base(originLatitude)
    {
        var (first, second) = parallels;
        _ellipsoid = ellipsoid;
        double shrinking = Math.Log(ellipsoid.ParallelRadius(first) / ellipsoid.ParallelRadius(second));
        Cone =
            first == second ? Math.Sin(first) : shrinking / (ellipsoid.Isometric(second) - ellipsoid.Isometric(first));
        _equatorRadius = scale * ellipsoid.ParallelRadius(first) / Cone * Math.Exp(Cone * ellipsoid.Isometric(first));
    }

    protected override double Cone { get; }

    // A pole's tangent is finite in floating point, which would leave the apex some metres off.
    protected override double RadiusOf(double latitude) =>
        latitude == Math.CopySign(Math.PI / 2, Cone)
            ? 0
            : _equatorRadius * Math.Exp(-Cone * _ellipsoid.Isometric(latitude));

    protected override double LatitudeOf(double radius) =>
        _ellipsoid.LatitudeOfIsometric(Math.Log(_equatorRadius / radius) / Cone);
}

internal sealed class Albers : Conic
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _constant;

    public Albers(Ellipsoid ellipsoid, double originLatitude, (double First, double Second) parallels)
        : base(originLatitude)
    {
        double Squared(double latitude) => Math.Pow(ellipsoid.ParallelRadius(latitude) / ellipsoid.Radius, 2);
        var (first, second) = parallels;
        _ellipsoid = ellipsoid;
        double between = ellipsoid.Authalic(second) - ellipsoid.Authalic(first);
        Cone = first == second ? Math.Sin(first) : (Squared(first) - Squared(second)) / between;
        _constant = Squared(first) + (Cone * ellipsoid.Authalic(first));
    }

    protected override double Cone { get; }

    protected override double RadiusOf(double latitude) =>
        _ellipsoid.Radius * Math.Sqrt(_constant - (Cone * _ellipsoid.Authalic(latitude))) / Cone;

    protected override double LatitudeOf(double radius) =>
        _ellipsoid.LatitudeOfAuthalic((_constant - Math.Pow(radius * Cone / _ellipsoid.Radius, 2)) / Cone);
}

/// <summary>Maps the ellipsoid to a sphere, turns that until the origin lies at (1, 0, 0), and flattens it.</summary>
internal abstract class ThroughSphere : Projection
{
    /// <summary>The origin's latitude on the sphere.</summary>
    protected abstract double Tilt { get; }

    public override Point Forward(double longitude, double latitude)
    {
        var sphere = ToSphere(longitude, latitude);
        double outward = Math.Cos(sphere.Y) * Math.Cos(sphere.X);
        double north = Math.Sin(sphere.Y);
        var (sine, cosine) = Math.SinCos(Tilt);
        double east = Math.Cos(sphere.Y) * Math.Sin(sphere.X);
        return Flatten((cosine * outward) + (sine * north), east, (cosine * north) - (sine * outward));
    }

    public override Point Inverse(double x, double y)
    {
        var (outward, east, north) = Lift(x, y);
        var (sine, cosine) = Math.SinCos(Tilt);
        double longitude = Math.Atan2(east, (cosine * outward) - (sine * north));
        return FromSphere(longitude, Math.Asin((sine * outward) + (cosine * north)));
    }

    protected abstract Point ToSphere(double longitude, double latitude);

    protected abstract Point FromSphere(double longitude, double latitude);

    protected abstract Point Flatten(double outward, double east, double north);

    protected abstract (double Outward, double East, double North) Lift(double x, double y);
}

internal sealed class LambertAzimuthal : ThroughSphere
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _polar;
    private readonly double _radius;

    // Widens the map and lowers it alike, so that shapes are true at the origin.
    private readonly double _stretch;

    public LambertAzimuthal(Ellipsoid ellipsoid, double originLatitude)
    {
        _ellipsoid = ellipsoid;
        _polar = ellipsoid.Authalic(Math.PI / 2);
        _radius = ellipsoid.Radius * Math.Sqrt(_polar / 2);
        Tilt = Math.Asin(ellipsoid.Authalic(originLatitude) / _polar);
        bool isPolar = Math.Abs(originLatitude) == Math.PI / 2;
        _stretch = isPolar ? 1 : ellipsoid.ParallelRadius(originLatitude) / (_radius * Math.Cos(Tilt));
    }

    protected override double Tilt { get; }

    protected override Point ToSphere(double longitude, double latitude) =>
        new(longitude, Math.Asin(_ellipsoid.Authalic(latitude) / _polar));

    protected override Point FromSphere(double longitude, double latitude) =>
        new(longitude, _ellipsoid.LatitudeOfAuthalic(_polar * Math.Sin(latitude)));

    protected override Point Flatten(double outward, double east, double north)
    {
        double scale = _radius * Math.Sqrt(2 / (1 + outward));
        return new Point(scale * east * _stretch, scale * north / _stretch);
    }

    protected override (double Outward, double East, double North) Lift(double x, double y)
    {
        double east = x / _stretch / _radius;
        double north = y * _stretch / _radius;
        double squared = (east * east) + (north * north);
        double shrinking = Math.Sqrt(1 - (squared / 4));
        return (1 - (squared / 2), east * shrinking, north * shrinking);
    }
}

/// <summary>By way of Gauss's conformal sphere, which fits the ellipsoid at the origin.</summary>
internal abstract class ThroughConformalSphere : ThroughSphere
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _stretch;
    private readonly double _shift;

    protected ThroughConformalSphere(Ellipsoid ellipsoid, double originLatitude, double scale)
    {
        double squared = ellipsoid.EccentricitySquared;
        var (sine, cosine) = Math.SinCos(originLatitude);
        _ellipsoid = ellipsoid;
        _stretch = Math.Sqrt(1 + (squared * Math.Pow(cosine, 4) / (1 - squared)));
        _shift = Math.Atanh(sine / _stretch) - (_stretch * ellipsoid.Isometric(originLatitude));
        Tilt = Math.Asin(sine / _stretch);
        Radius = scale * ellipsoid.Radius * Math.Sqrt(1 - squared) / (1 - (squared * sine * sine));
    }

    protected override double Tilt { get; }

    protected double Radius { get; }

    protected override Point ToSphere(double longitude, double latitude) =>
        new(_stretch * longitude, Math.Asin(Math.Tanh((_stretch * _ellipsoid.Isometric(latitude)) + _shift)));

    protected override Point FromSphere(double longitude, double latitude) =>
        new(longitude / _stretch, _ellipsoid.LatitudeOfIsometric((Math.Atanh(Math.Sin(latitude)) - _shift) / _stretch));
}

internal sealed class ObliqueStereographic(Ellipsoid ellipsoid, double originLatitude, double scale)
    : ThroughConformalSphere(ellipsoid, originLatitude, scale)
{
    protected override Point Flatten(double outward, double east, double north) =>
        new(2 * Radius * east / (1 + outward), 2 * Radius * north / (1 + outward));

    protected override (double Outward, double East, double North) Lift(double x, double y)
    {
        double shrinking = 1 / (1 + (((x * x) + (y * y)) / (4 * Radius * Radius)));
        return ((2 * shrinking) - 1, shrinking * x / Radius, shrinking * y / Radius);
    }
}

/// <summary>The oblique Mercator of Switzerland and Hungary, whose line of true scale heads due east.</summary>
internal sealed class SwissMercator(Ellipsoid ellipsoid, double originLatitude, double scale)
    : ThroughConformalSphere(ellipsoid, originLatitude, scale)
{
    protected override Point Flatten(double outward, double east, double north) =>
        new(Radius * Math.Atan2(east, outward), Radius * Math.Atanh(north));

    protected override (double Outward, double East, double North) Lift(double x, double y)
    {
        double across = 1 / Math.Cosh(y / Radius);
        return (across * Math.Cos(x / Radius), across * Math.Sin(x / Radius), Math.Tanh(y / Radius));
    }
}
