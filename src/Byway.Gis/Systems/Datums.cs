namespace Byway.Gis;

/// <summary>Helmert's transformation to WGS 84, with the rotations of a position vector.</summary>
/// <param name="Values">Three shifts in metres, three turns in arc seconds, and a scale in millionths.</param>
internal sealed record Helmert(double[] Values)
{
    public static readonly Helmert None = new([0, 0, 0, 0, 0, 0, 0]);

    public bool Shifts => Values.ContainsAnyExcept(0);

    /// <param name="at">From the earth's centre.</param>
    /// <param name="sign">-1 for the way back, which is then true to a centimetre.</param>
    public (double X, double Y, double Z) Apply((double X, double Y, double Z) at, int sign)
    {
        double Turn(int axis) => sign * double.DegreesToRadians(Values[3 + axis] / 3600);
        double scale = 1 + (sign * Values[6] / 1e6);
        return (
            (sign * Values[0]) + (scale * (at.X - (Turn(2) * at.Y) + (Turn(1) * at.Z))),
            (sign * Values[1]) + (scale * (at.Y + (Turn(2) * at.X) - (Turn(0) * at.Z))),
            (sign * Values[2]) + (scale * (at.Z - (Turn(1) * at.X) + (Turn(0) * at.Y)))
        );
    }
}

/// <summary>How far each datum lies from WGS 84. Files seldom say, and an old one may be 500 m off.</summary>
internal static class Datums
{
    // Under the names of EPSG and of Esri, with EPSG's transformation for the whole country. Each is good to 4 m.
    private static readonly (string[] Names, double[] Values)[] Shifted =
    [
        (["Amersfoort"], [565.4171, 50.3319, 465.5524, -0.398957, 0.343988, -1.877402, 4.0725]),
        (["CH1903"], [674.374, 15.056, 405.346, 0, 0, 0, 0]),
        (["Deutsches Hauptdreiecksnetz"], [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7]),
        (["Geodetic Datum of 1965", "TM75", "TM65"], [482.5, -130.6, 564.6, -1.042, -0.214, -0.631, 8.15]),
        (["Greek Geodetic Reference System 1987", "GGRS 1987"], [-199.87, 74.79, 246.62, 0, 0, 0, 0]),
        (["Hong Kong 1980"], [-162.619, -276.959, -161.764, 0.067753, -2.243648, -1.158828, -1.094246]),
        (["Hungarian Datum 1972", "Hungarian 1972"], [52.17, -71.82, -14.9, 0, 0, 0, 0]),
        (["Militar-Geographische Institut", "MGI"], [577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232]),
        (
            ["Ordnance Survey of Great Britain 1936", "OSGB 1936"],
            [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489]
        ),
        (
            ["Reseau National Belge 1972", "Belge 1972"],
            [-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747]
        ),
    ];

    // These have the ellipsoid of WGS 84, but not its centre. A name that starts like one of them counts too.
    private static readonly string[] OffCentre =
    [
        "Cyprus Geodetic Reference System 1993",
        "Israel",
        "IG05",
        "Kuwait Utility",
        "MOP92",
        "National Geodetic Network",
        "NGN",
        "ST87 Ouvea",
        "Vietnam 2000",
    ];

    /// <summary>Null if it is not known. A datum that was fixed by satellites counts as WGS 84.</summary>
    public static Helmert? ToWgs84(SystemDefinition system)
    {
        if (system.ToWgs84 is { } stated)
            return stated;
        string key = Key(system.Datum);
        foreach (var (names, values) in Shifted)
        {
            if (names.Any(name => Key(name) == key))
                return new Helmert(values);
        }
        bool hasItsFigure =
            system.Ellipsoid is { InverseFlattening: > 298.2572 and < 298.2573 } figure
            && Math.Abs(figure.Radius - Ellipsoid.Wgs84.Radius) < 0.01;
        bool isOffCentre = OffCentre.Any(name => key.StartsWith(Key(name), StringComparison.Ordinal));
        return hasItsFigure && !isOffCentre ? Helmert.None : null;
    }

    /// <summary>The same for the ways in which programs spell one name. Esri's start with "D_".</summary>
    public static string Key(string name) =>
        SystemDefinition.Key(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name);
}
