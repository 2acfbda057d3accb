using System.Text.Json;
using System.Text.Json.Nodes;

namespace Byway.Gis;

/// <summary>Coordinate systems as PROJJSON, which is how GeoParquet states them.</summary>
internal static class SystemJson
{
    private const double Degree = Math.PI / 180;

    /// <summary>Null if the text is no coordinate system.</summary>
    public static SystemDefinition? Read(string text)
    {
        try
        {
            return Read(JsonNode.Parse(text)!);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>For a system that is geographic, or whose method is given.</summary>
    public static JsonObject Write(SystemDefinition system, ProjectionMethod? method)
    {
        var json = method is null ? Geographic(system, system.Name, system.IsNorthFirst) : Projected(system, method);
        if (system.Code?.Split(':') is [var office, var code])
        {
            json["id"] = new JsonObject
            {
                ["authority"] = office,
                ["code"] = int.TryParse(code, out int number) ? (JsonNode)number : code,
            };
        }
        return json;
    }

    private static SystemDefinition? Read(JsonNode json) =>
        (string?)json["type"] switch
        {
            "ProjectedCRS" => ReadProjected(json),
            "GeographicCRS" => ReadGeographic(json),
            "EngineeringCRS" => Named(json) with { MetresPerUnit = UnitOf(Axes(json).FirstOrDefault()) },
            "CompoundCRS" when json["components"]?[0] is { } first => Read(first),
            "BoundCRS" when json["source_crs"] is { } source => Read(source),
            _ => null,
        };

    private static SystemDefinition Named(JsonNode json) =>
        new((string?)json["name"] ?? "") { Code = json["id"] is { } id ? $"{id["authority"]}:{id["code"]}" : null };

    private static IEnumerable<JsonNode> Items(JsonNode? array) => array?.AsArray().OfType<JsonNode>() ?? [];

    private static IEnumerable<JsonNode> Axes(JsonNode json) => Items(json["coordinate_system"]?["axis"]);

    /// <summary>In metres or radians.</summary>
    private static double? UnitOf(JsonNode? owner) =>
        owner?["unit"] switch
        {
            JsonObject unit => (double?)unit["conversion_factor"],
            JsonValue unit => (string?)unit == "degree" ? Degree : 1,
            _ => null,
        };

    /// <summary>A bare number, or one with a unit.</summary>
    private static double? Measure(JsonNode? json) =>
        json is JsonObject ? (double?)json["value"] * UnitOf(json) : (double?)json;

    private static SystemDefinition? ReadGeographic(JsonNode json)
    {
        var datum = json["datum"] ?? json["datum_ensemble"];
        if (
            datum?["ellipsoid"] is not { } figure
            || Measure(figure["semi_major_axis"] ?? figure["radius"]) is not { } radius
        )
        {
            return null;
        }
        double? fromAxes = radius / (radius - Measure(figure["semi_minor_axis"]));
        bool isUsual =
            (UnitOf(Axes(json).FirstOrDefault()) ?? Degree) == Degree
            && (Measure(datum["prime_meridian"]?["longitude"]) ?? 0) == 0;
        var system = Named(json) with
        {
            IsGeographic = true,
            Datum = (string?)datum["name"] ?? "",
            Ellipsoid = new Ellipsoid(radius, (double?)figure["inverse_flattening"] ?? fromAxes ?? 0),
            Oddity = isUsual ? null : "angles that are not degrees from Greenwich",
        };
        return system.WithAxes(Axes(json).Select(axis => $"{axis["direction"]}"));
    }

    private static SystemDefinition? ReadProjected(JsonNode json)
    {
        if (json["base_crs"] is not { } basis || ReadGeographic(basis) is not { } system)
            return null;
        system = system with
        {
            Name = Named(json).Name,
            Code = Named(json).Code,
            IsGeographic = false,
            Method = (string?)json["conversion"]?["method"]?["name"],
            MetresPerUnit = UnitOf(Axes(json).FirstOrDefault()),
        };
        foreach (var parameter in Items(json["conversion"]?["parameters"]))
        {
            double value = (double?)parameter["value"] ?? double.NaN;
            double unit = UnitOf(parameter) ?? 1;
            system = system.With($"{parameter["name"]}", setting => value * (IsAngle(setting) ? unit / Degree : unit));
        }
        return system.WithAxes(Axes(json).Select(axis => $"{axis["direction"]}"));
    }

    private static bool IsAngle(Setting setting) => setting != Setting.Scale && !SystemDefinition.IsLength(setting);

    private static JsonObject Geographic(SystemDefinition system, string name, bool isNorthFirst)
    {
        var figure = system.Ellipsoid!;
        var ellipsoid = new JsonObject { ["name"] = "unnamed" };
        ellipsoid[figure.InverseFlattening == 0 ? "radius" : "semi_major_axis"] = figure.Radius;
        if (figure.InverseFlattening != 0)
            ellipsoid["inverse_flattening"] = figure.InverseFlattening;
        return new JsonObject
        {
            ["type"] = "GeographicCRS",
            ["name"] = name,
            ["datum"] = new JsonObject
            {
                ["type"] = "GeodeticReferenceFrame",
                ["name"] = system.Datum,
                ["ellipsoid"] = ellipsoid,
            },
            ["coordinate_system"] = AxesOf("ellipsoidal", ("Longitude", "Latitude"), "degree", isNorthFirst),
        };
    }

    private static JsonObject Projected(SystemDefinition system, ProjectionMethod method)
    {
        static JsonObject Epsg(string name, int code) =>
            new()
            {
                ["name"] = name,
                ["id"] = new JsonObject { ["authority"] = "EPSG", ["code"] = code },
            };
        JsonNode Valued(ProjectionMethod.Parameter parameter)
        {
            var json = Epsg(parameter.Name, parameter.Code);
            json["value"] = system[parameter.Setting];
            json["unit"] =
                parameter.Setting == Setting.Scale ? "unity"
                : IsAngle(parameter.Setting) ? "degree"
                : "metre";
            return json;
        }

        JsonNode unit =
            system.MetresPerUnit == 1
                ? "metre"
                : new JsonObject
                {
                    ["type"] = "LinearUnit",
                    ["name"] = "unit",
                    ["conversion_factor"] = system.MetresPerUnit,
                };
        return new JsonObject
        {
            ["type"] = "ProjectedCRS",
            ["name"] = system.Name,
            ["base_crs"] = Geographic(system, system.Datum, isNorthFirst: true),
            ["conversion"] = new JsonObject
            {
                ["name"] = "unnamed",
                ["method"] = Epsg(method.Name, method.Code),
                ["parameters"] = new JsonArray([
                    .. method.Parameters.OrderBy(parameter => parameter.Code).Select(Valued),
                ]),
            },
            ["coordinate_system"] = AxesOf("Cartesian", ("Easting", "Northing"), unit, system.IsNorthFirst),
        };
    }

    private static JsonObject AxesOf(
        string subtype,
        (string East, string North) names,
        JsonNode unit,
        bool isNorthFirst
    )
    {
        JsonNode Axis(string name, string direction) =>
            new JsonObject
            {
                ["name"] = name,
                ["abbreviation"] = "",
                ["direction"] = direction,
                ["unit"] = unit.DeepClone(),
            };
        var east = Axis(names.East, "east");
        var north = Axis(names.North, "north");
        return new JsonObject
        {
            ["subtype"] = subtype,
            ["axis"] = isNorthFirst ? new JsonArray(north, east) : new JsonArray(east, north),
        };
    }
}
