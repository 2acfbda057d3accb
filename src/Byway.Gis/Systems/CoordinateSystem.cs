using System.Text.Json.Nodes;

namespace Byway.Gis;

/// <summary>What a layer's coordinates mean. X is always the longitude or the easting.</summary>
/// <remarks>
/// The libraries that convert between systems are under the LGPL or need a database of their own, so the usual
/// projections are worked out here. Any other system still serves by itself, and is refused only where it would have to
/// be converted.
/// </remarks>
internal sealed class CoordinateSystem
{
    private readonly SystemDefinition _definition;
    private readonly ProjectionMethod? _method;
    private readonly Projection? _projection;
    private readonly Helmert? _shift;
    private readonly Point _falseOrigin;
    private readonly double _centralMeridian;

    private CoordinateSystem(string text, SystemDefinition definition)
    {
        Text = text;
        _definition = definition;
        if (definition is not { Oddity: null, Ellipsoid: { Radius: > 0, InverseFlattening: 0 or > 1 } ellipsoid })
            return;
        _shift = Datums.ToWgs84(definition);
        _method = definition.MetresPerUnit > 0 ? ProjectionMethod.Of(definition) : null;
        _projection = _method?.Create(definition, ellipsoid);
        _falseOrigin = new Point(definition[Setting.FalseEasting], definition[Setting.FalseNorthing]);
        _centralMeridian = definition[Setting.CentralMeridian];
        Ellipsoid = definition.IsGeographic || _projection is not null ? ellipsoid : null;
    }

    public static CoordinateSystem Wgs84 { get; } = Parse("EPSG:4326")!;

    /// <summary>What <see cref="Parse"/> was given.</summary>
    public string Text { get; }

    public string Name => _definition.Name;

    /// <summary>Such as "EPSG:25831"; null if it has none.</summary>
    public string? Code => _definition.Code;

    public bool IsGeographic => _definition.IsGeographic;

    /// <summary>Of a plane's coordinates; null if that is not known.</summary>
    public double? MetresPerUnit => _definition.MetresPerUnit > 0 ? _definition.MetresPerUnit : null;

    /// <summary>Null unless <see cref="ToDegrees"/> works.</summary>
    public Ellipsoid? Ellipsoid { get; }

    /// <summary>True if lengths can be had from its coordinates.</summary>
    public bool IsMeasurable => Ellipsoid is not null || MetresPerUnit is not null;

    /// <summary>True if its datum lies so far from WGS 84 that converting is good only to a few metres.</summary>
    public bool IsShifted => _shift?.Shifts == true;

    /// <summary>Why it cannot be converted to WGS 84, as a clause; null if it can.</summary>
    public string? Obstacle =>
        _definition switch
        {
            { Oddity: { } oddity } => $"it has {oddity}",
            { Ellipsoid: null, MetresPerUnit: null } => "its code is not among those that are built in",
            { Ellipsoid: null } => "it is tied to no place on earth",
            _ when Ellipsoid is null => $"its projection, {_definition.Method ?? "which has no name"}, is not built in",
            _ when _shift is null => $"the way from its datum, {_definition.Datum}, to WGS 84 is not built in",
            _ => null,
        };

    /// <summary>As well-known text; null if that cannot be had.</summary>
    public string? Wkt
    {
        get
        {
            if (WktNode.Parse(Text) is not null)
                return Text;
            bool isWhole = Ellipsoid is not null || _definition is { Ellipsoid: null, MetresPerUnit: not null };
            return isWhole ? SystemWkt.Write(_definition, _method) : null;
        }
    }

    /// <summary>As PROJJSON; null if that cannot be had.</summary>
    public JsonNode? Json
    {
        get
        {
            if (Text.StartsWith('{'))
                return JsonNode.Parse(Text);
            return Ellipsoid is null || _definition.ToWgs84?.Shifts == true
                ? null
                : SystemJson.Write(_definition, _method);
        }
    }

    /// <summary>Null if the text names no system.</summary>
    /// <param name="text">Well-known text, PROJJSON, a code such as "EPSG:4326" or its URN, or "metres".</param>
    public static CoordinateSystem? Parse(string text)
    {
        text = text.Trim();
        var definition = text.StartsWith('{') ? SystemJson.Read(text) : SystemWkt.Read(text) ?? Coded(text);
        return definition is null ? null : new CoordinateSystem(text, definition);
    }

    /// <summary>The same, with the code that a file states apart from the description.</summary>
    public CoordinateSystem WithCode(string code) => new(Text, _definition with { Code = code });

    /// <summary>True if a place has the same coordinates in both.</summary>
    public bool IsSameAs(CoordinateSystem other)
    {
        if (Text == other.Text || (Code is not null && Code == other.Code))
            return true;
        static bool AreNear(double? one, double? other) => one == other || Math.Abs((one - other) ?? 1) < 1e-8;
        var theirs = other._definition;
        return NeedsNoShiftTo(other)
            && _method == other._method
            && AreNear(MetresPerUnit, other.MetresPerUnit)
            && Enum.GetValues<Setting>().All(setting => AreNear(_definition[setting], theirs[setting]));
    }

    /// <summary>
    /// Converts points to the other system, in which they may be nowhere. Null if that cannot be done.
    /// </summary>
    public Func<Point, Point>? To(CoordinateSystem other)
    {
        if (IsSameAs(other))
            return point => point;
        if (NeedsNoShiftTo(other))
            return point => other.FromDegrees(ToDegrees(point));
        if (Ellipsoid is null || other.Ellipsoid is null || _shift is null || other._shift is null)
            return null;
        return point =>
        {
            var inWgs84 = _shift.Apply(Ellipsoid.Geocentric(ToDegrees(point)), sign: 1);
            return other.FromDegrees(other.Ellipsoid.Degrees(other._shift.Apply(inWgs84, sign: -1)));
        };
    }

    /// <summary>The longitude and latitude in its own datum.</summary>
    public Point ToDegrees(Point point)
    {
        if (_projection is null)
            return point;
        double unit = _definition.MetresPerUnit!.Value;
        var radians = _projection.Inverse((point.X * unit) - _falseOrigin.X, (point.Y * unit) - _falseOrigin.Y);
        return new Point(
            Wrapped(double.RadiansToDegrees(radians.X) + _centralMeridian),
            double.RadiansToDegrees(radians.Y)
        );
    }

    /// <summary>Its name, with its code if it has one.</summary>
    public override string ToString() =>
        Code is null || Code == _definition.Name ? _definition.Name : $"{_definition.Name} ({Code})";

    private static double Wrapped(double longitude) =>
        Math.Abs(longitude) <= 180 ? longitude : Math.IEEERemainder(longitude, 360);

    private static SystemDefinition? Coded(string text)
    {
        string[] words = text.ToUpperInvariant().Split([':', '/', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            ["METRES" or "METERS"] => new SystemDefinition("a plane in metres") { MetresPerUnit = 1 },
            [.., "CRS84" or "CRS84H" or "WGS84"] or ["WGS", "84"] => EpsgCodes.Find(4326),
            [.., var last]
                when (words.Length == 1 || words.Contains("EPSG")) && int.TryParse(last, out int code) && code > 0 =>
                EpsgCodes.Find(code) ?? new SystemDefinition($"EPSG:{code}") { Code = $"EPSG:{code}" },
            _ => null,
        };
    }

    /// <summary>True if a place has the same longitude and latitude in both.</summary>
    public bool NeedsNoShiftTo(CoordinateSystem other)
    {
        if (Ellipsoid is null || other.Ellipsoid is null)
            return false;
        bool haveSameName = Datums.Key(_definition.Datum) == Datums.Key(other._definition.Datum);
        return (haveSameName && Math.Abs(Ellipsoid.Radius - other.Ellipsoid.Radius) < 0.01)
            || (_shift?.Shifts == false && other._shift?.Shifts == false);
    }

    private Point FromDegrees(Point degrees)
    {
        if (_projection is null)
            return degrees;
        double unit = _definition.MetresPerUnit!.Value;
        double longitude = double.DegreesToRadians(Wrapped(degrees.X - _centralMeridian));
        var metres = _projection.Forward(longitude, double.DegreesToRadians(degrees.Y));
        return new Point((metres.X + _falseOrigin.X) / unit, (metres.Y + _falseOrigin.Y) / unit);
    }
}
