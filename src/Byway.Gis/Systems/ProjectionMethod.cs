using static Byway.Gis.Setting;

namespace Byway.Gis;

/// <summary>A projection that can be worked out, and how EPSG spells it and its parameters.</summary>
internal sealed record ProjectionMethod(
    string Name,
    int Code,
    ProjectionMethod.Parameter[] Parameters,
    Func<SystemDefinition, Ellipsoid, Projection> Create
)
{
    private static readonly Parameter[] NaturalOrigin =
    [
        new(OriginLatitude, "Latitude of natural origin", 8801),
        new(CentralMeridian, "Longitude of natural origin", 8802),
        new(FalseEasting, "False easting", 8806),
        new(FalseNorthing, "False northing", 8807),
    ];

    private static readonly Parameter[] Scaled = [.. NaturalOrigin, new(Scale, "Scale factor at natural origin", 8805)];

    private static readonly Parameter[] FalseOrigin =
    [
        new(OriginLatitude, "Latitude of false origin", 8821),
        new(CentralMeridian, "Longitude of false origin", 8822),
        new(FirstParallel, "Latitude of 1st standard parallel", 8823),
        new(SecondParallel, "Latitude of 2nd standard parallel", 8824),
        new(FalseEasting, "Easting at false origin", 8826),
        new(FalseNorthing, "Northing at false origin", 8827),
    ];

    private static readonly Parameter[] Centre =
    [
        new(OriginLatitude, "Latitude of projection centre", 8811),
        new(CentralMeridian, "Longitude of projection centre", 8812),
        new(Azimuth, "Azimuth at projection centre", 8813),
        new(GridAngle, "Angle from Rectified to Skew Grid", 8814),
        new(Scale, "Scale factor at projection centre", 8815),
        new(FalseEasting, "Easting at projection centre", 8816),
        new(FalseNorthing, "Northing at projection centre", 8817),
    ];

    public static ProjectionMethod Transverse { get; } =
        new("Transverse Mercator", 9807, Scaled, (system, figure) =>
            new TransverseMercator(figure, Origin(system), system[Scale])
        )
        {
            OlderName = "Transverse_Mercator",
        };

    public static ProjectionMethod Web { get; } =
        new("Popular Visualisation Pseudo Mercator", 1024, NaturalOrigin, (_, figure) =>
            new Mercator(new Ellipsoid(figure.Radius, 0), 1)
        )
        {
            OlderName = "Popular_Visualisation_Pseudo_Mercator",
        };

    public static ProjectionMethod Secant { get; } =
        new("Lambert Conic Conformal (2SP)", 9802, FalseOrigin, Lambert) { OlderName = "Lambert_Conformal_Conic_2SP" };

    public static ProjectionMethod EqualAreaConic { get; } =
        new("Albers Equal Area", 9822, FalseOrigin, (system, figure) =>
            new Albers(figure, Origin(system), Parallels(system))
        )
        {
            OlderName = "Albers_Conic_Equal_Area",
        };

    public static ProjectionMethod Azimuthal { get; } =
        new("Lambert Azimuthal Equal Area", 9820, NaturalOrigin, (system, figure) =>
            new LambertAzimuthal(figure, Origin(system))
        )
        {
            OlderName = "Lambert_Azimuthal_Equal_Area",
        };

    public static ProjectionMethod Stereographic { get; } =
        new("Oblique Stereographic", 9809, Scaled, (system, figure) =>
            new ObliqueStereographic(figure, Origin(system), system[Scale])
        )
        {
            OlderName = "Oblique_Stereographic",
        };

    public static ProjectionMethod Swiss { get; } =
        new("Hotine Oblique Mercator (variant B)", 9815, Centre, (system, figure) =>
            new SwissMercator(figure, Origin(system), system[Scale])
        )
        {
            OlderName = "Hotine_Oblique_Mercator_Azimuth_Center",
        };

    /// <summary>In the first version of well-known text.</summary>
    public required string OlderName { get; init; }

    private static ProjectionMethod Tangent { get; } =
        new("Lambert Conic Conformal (1SP)", 9801, Scaled, Lambert) { OlderName = "Lambert_Conformal_Conic_1SP" };

    private static ProjectionMethod Normal { get; } =
        new("Mercator (variant A)", 9804, Scaled, (system, figure) => new Mercator(figure, system[Scale]))
        {
            OlderName = "Mercator_1SP",
        };

    /// <summary>
    /// Null if the system has no projection, or another, or settings that the method would pass over.
    /// </summary>
    public static ProjectionMethod? Of(SystemDefinition system)
    {
        bool hasOneParallel =
            system[FirstParallel] == system[OriginLatitude] && system[SecondParallel] == system[OriginLatitude];
        var method = SystemDefinition.Key(system.Method ?? "") switch
        {
            "transversemercator" or "gausskruger" => Transverse,
            "popularvisualisationpseudomercator" or "mercatorauxiliarysphere" => Web,
            "mercator" or "mercator1sp" or "mercatorvarianta" when system[OriginLatitude] == 0 => Normal,
            "lambertconformalconic" => hasOneParallel ? Tangent : Secant,
            "lambertconformalconic1sp" or "lambertconicconformal1sp" => Tangent,
            "lambertconformalconic2sp" or "lambertconicconformal2sp" => Secant,
            "albers" or "albersconicequalarea" or "albersequalarea" => EqualAreaConic,
            "lambertazimuthalequalarea" => Azimuthal,
            "obliquestereographic" or "doublestereographic" => Stereographic,
            "hotineobliquemercatorazimuthcenter"
            or "hotineobliquemercatorvariantb" when system[Azimuth] == 90 && system[GridAngle] == 90 => Swiss,
            _ => null,
        };
        bool IsHonoured(Setting setting) =>
            method!.Parameters.Any(parameter => parameter.Setting == setting)
            || (setting is Scale && system[Scale] == 1)
            || (setting is FirstParallel or SecondParallel && hasOneParallel);
        return method is not null && system.Settings.Keys.All(IsHonoured) ? method : null;
    }

    private static double Origin(SystemDefinition system) => double.DegreesToRadians(system[OriginLatitude]);

    private static (double First, double Second) Parallels(SystemDefinition system) =>
        (double.DegreesToRadians(system[FirstParallel]), double.DegreesToRadians(system[SecondParallel]));

    private static LambertConic Lambert(SystemDefinition system, Ellipsoid figure) =>
        new(figure, Origin(system), Parallels(system), system[Scale]);

    internal sealed record Parameter(Setting Setting, string Name, int Code);
}
