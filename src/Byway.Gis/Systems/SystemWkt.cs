using System.Globalization;

namespace Byway.Gis;

/// <summary>
/// Coordinate systems as well-known text: read in both versions and in Esri's dialect, written in the first.
/// </summary>
internal static class SystemWkt
{
    private const double Degree = Math.PI / 180;

    /// <summary>Null if the text is no coordinate system.</summary>
    public static SystemDefinition? Read(string text) => WktNode.Parse(text) is { } node ? Read(node) : null;

    /// <summary>For a system that is geographic, or a plane without a datum, or whose method is given.</summary>
    public static string Write(SystemDefinition system, ProjectionMethod? method)
    {
        string authority = system.Code?.Split(':') is [var office, var number]
            ? Node("AUTHORITY", Quoted(office), Quoted(number))
            : "";
        string unit = Node("UNIT", Quoted(system.MetresPerUnit == 1 ? "metre" : "unit"), system.MetresPerUnit ?? 1);
        if (system.Ellipsoid is not { } figure)
            return Node("LOCAL_CS", Quoted(system.Name), unit);
        string datum = Node(
            "DATUM",
            Quoted(system.Datum),
            Node("SPHEROID", Quoted("unnamed"), figure.Radius, figure.InverseFlattening),
            system.ToWgs84 is { } shift ? Node("TOWGS84", [.. shift.Values.Cast<object>()]) : ""
        );
        string angles = $"{Node("PRIMEM", Quoted("Greenwich"), 0)},{Node("UNIT", Quoted("degree"), Degree)}";
        if (method is null)
            return Node("GEOGCS", Quoted(system.Name), datum, angles, authority);
        var parameters = method.Parameters.Select(parameter =>
        {
            var setting = parameter.Setting;
            double divisor = SystemDefinition.IsLength(setting) ? system.MetresPerUnit!.Value : 1;
            return Node("PARAMETER", Quoted(OlderName(setting, method)), system[setting] / divisor);
        });
        return Node(
            "PROJCS",
            Quoted(system.Name),
            Node("GEOGCS", Quoted(system.Datum), datum, angles),
            Node("PROJECTION", Quoted(method.OlderName)),
            string.Join(',', parameters),
            unit,
            authority
        );
    }

    private static SystemDefinition? Read(WktNode node) =>
        node.Keyword switch
        {
            "PROJCS" or "PROJCRS" or "PROJECTEDCRS" => Projected(node),
            "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" => Geographic(node),
            "GEODCRS" or "GEODETICCRS" when node.Find("CS")?.Name == "ellipsoidal" => Geographic(node),
            "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => Named(node) with { MetresPerUnit = UnitOf(node) },
            "COMPD_CS" or "COMPOUNDCRS" or "BOUNDCRS" or "SOURCECRS" when node.Children is [var first, ..] => Read(
                first
            ),
            _ => null,
        };

    private static SystemDefinition Named(WktNode node) =>
        new(node.Name)
        {
            Code = node.Find("AUTHORITY", "ID")?.Values is [var office, var number, ..] ? $"{office}:{number}" : null,
        };

    /// <summary>In metres or radians. The second version may state it for each axis.</summary>
    private static double? UnitOf(WktNode? node) =>
        node is null
            ? null
            : node.Find("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")?.Number(1) ?? UnitOf(node.Find("AXIS"));

    private static IEnumerable<string> Directions(WktNode node) =>
        node.All("AXIS").SelectMany(axis => axis.Values.Skip(1));

    private static SystemDefinition? Geographic(WktNode node)
    {
        var datum = node.Find("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        if (datum?.Find("SPHEROID", "ELLIPSOID") is not { } figure)
            return null;
        bool isUsual =
            Math.Abs(((UnitOf(node) ?? Degree) / Degree) - 1) < 1e-9 && (node.Find("PRIMEM")?.Number(1) ?? 0) == 0;
        var shift = datum.Find("TOWGS84");
        var system = Named(node) with
        {
            IsGeographic = true,
            Datum = datum.Name,
            Ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure) ?? 1), figure.Number(2)),
            ToWgs84 = shift is null
                ? null
                : new Helmert([
                    .. Enumerable.Range(0, 7).Select(place => place < shift.Values.Count ? shift.Number(place) : 0),
                ]),
            Oddity = isUsual ? null : "angles that are not degrees from Greenwich",
        };
        return system.WithAxes(Directions(node));
    }

    private static SystemDefinition? Projected(WktNode node)
    {
        if (node.Find("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") is not { } basis || Geographic(basis) is not { } system)
            return null;
        var conversion = node.Find("CONVERSION") ?? node;
        double? unit = UnitOf(node);
        system = system with
        {
            Name = node.Name,
            Code = Named(node).Code,
            IsGeographic = false,
            Method = IsOfWebMaps(node) ? ProjectionMethod.Web.Name : conversion.Find("PROJECTION", "METHOD")?.Name,
            MetresPerUnit = unit,
        };
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            // Esri's way to say that the sphere has the ellipsoid's radius.
            if (parameter.Name == "Auxiliary_Sphere_Type" && parameter.Number(1) == 0)
                continue;
            system = system.With(parameter.Name, setting => parameter.Number(1) * FactorOf(parameter, setting));
        }
        return system.WithAxes(Directions(node));

        double FactorOf(WktNode parameter, Setting setting)
        {
            if (SystemDefinition.IsLength(setting))
                return UnitOf(parameter) ?? unit ?? 1;
            return setting == Setting.Scale
                ? UnitOf(parameter) ?? 1
                : Math.Round((UnitOf(parameter) ?? Degree) / Degree, 12);
        }
    }

    // The first version has no name for their projection. GDAL writes Mercator's, and puts the truth in an extension.
    private static bool IsOfWebMaps(WktNode node) =>
        node.Find("EXTENSION")?.Values is [_, var proj] && proj.Contains("+proj=merc +a=6378137 +b=6378137")
        || (Named(node).Code is "EPSG:3857" or "EPSG:900913");

    private static string OlderName(Setting setting, ProjectionMethod method)
    {
        bool hasCentre =
            method == ProjectionMethod.Azimuthal
            || method == ProjectionMethod.EqualAreaConic
            || method == ProjectionMethod.Swiss;
        return setting switch
        {
            Setting.OriginLatitude => hasCentre ? "latitude_of_center" : "latitude_of_origin",
            Setting.CentralMeridian => hasCentre ? "longitude_of_center" : "central_meridian",
            Setting.Scale => "scale_factor",
            Setting.FalseEasting => "false_easting",
            Setting.FalseNorthing => "false_northing",
            Setting.FirstParallel => "standard_parallel_1",
            Setting.SecondParallel => "standard_parallel_2",
            Setting.Azimuth => "azimuth",
            _ => "rectified_grid_angle",
        };
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    private static string Node(string keyword, params object[] items)
    {
        var texts = items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture));
        return $"{keyword}[{string.Join(',', texts.Where(text => text is not ""))}]";
    }
}
