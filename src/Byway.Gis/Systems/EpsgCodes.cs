namespace Byway.Gis;

/// <summary>The commonest systems, for the files and the users that give only a code.</summary>
internal static class EpsgCodes
{
    private static readonly Ellipsoid Grs80 = new(6378137, 298.257222101);
    private static readonly Ellipsoid Bessel = new(6377397.155, 299.1528128);

    private static readonly SystemDefinition Wgs84 = Datum("WGS 84", "World Geodetic System 1984", Ellipsoid.Wgs84);
    private static readonly SystemDefinition Etrs89 = Datum(
        "ETRS89",
        "European Terrestrial Reference System 1989",
        Grs80
    );
    private static readonly SystemDefinition Nad83 = Datum("NAD83", "North American Datum 1983", Grs80);
    private static readonly SystemDefinition Gda94 = Datum("GDA94", "Geocentric Datum of Australia 1994", Grs80);
    private static readonly SystemDefinition Gda2020 = Datum("GDA2020", "Geocentric Datum of Australia 2020", Grs80);
    private static readonly SystemDefinition Sirgas = Datum(
        "SIRGAS 2000",
        "Sistema de Referencia Geocentrico para las AmericaS 2000",
        Grs80
    );

    /// <summary>Null for a code that is not among them.</summary>
    public static SystemDefinition? Find(int code) =>
        (Worldwide(code) ?? National(code)) is { } system ? system with { Code = $"EPSG:{code}" } : null;

    private static SystemDefinition? Worldwide(int code) =>
        code switch
        {
            4326 or 4979 => Wgs84,
            4258 => Etrs89,
            4269 => Nad83,
            4283 => Gda94,
            4674 => Sirgas,
            7844 => Gda2020,
            3857 => Plane(Wgs84, "Pseudo-Mercator", ProjectionMethod.Web, (0, 0), (0, 0)),
            > 32600 and <= 32660 => Utm(Wgs84, code - 32600, isSouth: false),
            > 32700 and <= 32760 => Utm(Wgs84, code - 32700, isSouth: true),
            >= 25828 and <= 25837 => Utm(Etrs89, code - 25800, isSouth: false),
            > 26900 and <= 26923 => Utm(Nad83, code - 26900, isSouth: false),
            >= 28348 and <= 28358 => Utm(Gda94, code - 28300, isSouth: true),
            >= 7846 and <= 7859 => Utm(Gda2020, code - 7800, isSouth: true),
            >= 31965 and <= 31976 => Utm(Sirgas, code - 31954, isSouth: false),
            >= 31977 and <= 31985 => Utm(Sirgas, code - 31960, isSouth: true),
            _ => null,
        };

    private static SystemDefinition? National(int code) =>
        code switch
        {
            2056 => Plane(
                    Datum("CH1903+", "CH1903+", Bessel),
                    "LV95",
                    ProjectionMethod.Swiss,
                    (46.9524055555556, 7.43958333333333),
                    (2600000, 1200000)
                )
                .With("azimuth", _ => 90),
            2154 => Plane(
                    Datum("RGF93 v1", "Reseau Geodesique Francais 1993 v1", Grs80),
                    "Lambert-93",
                    ProjectionMethod.Secant,
                    (46.5, 3),
                    (700000, 6600000)
                )
                .Through(49, 44),
            2193 => Plane(
                Datum("NZGD2000", "New Zealand Geodetic Datum 2000", Grs80),
                "NZTM 2000",
                ProjectionMethod.Transverse,
                (0, 173),
                (1600000, 10000000),
                0.9996
            ) with
            {
                IsNorthFirst = true,
            },
            3006 => Utm(Datum("SWEREF99", "SWEREF99", Grs80), 33, isSouth: false) with { IsNorthFirst = true },
            3035 => Plane(Etrs89, "LAEA Europe", ProjectionMethod.Azimuthal, (52, 10), (4321000, 3210000)) with
            {
                IsNorthFirst = true,
            },
            3067 => Utm(Etrs89, 35, isSouth: false),
            5070 => Plane(Nad83, "Conus Albers", ProjectionMethod.EqualAreaConic, (23, -96), (0, 0))
                .Through(29.5, 45.5),
            27700 => Plane(
                Datum("OSGB36", "Ordnance Survey of Great Britain 1936", new(6377563.396, 299.3249646)),
                "British National Grid",
                ProjectionMethod.Transverse,
                (49, -2),
                (400000, -100000),
                0.9996012717
            ),
            28992 => Plane(
                Datum("Amersfoort", "Amersfoort", Bessel),
                "RD New",
                ProjectionMethod.Stereographic,
                (52.1561605555556, 5.38763888888889),
                (155000, 463000),
                0.9999079
            ),
            _ => null,
        };

    private static SystemDefinition Datum(string name, string datum, Ellipsoid ellipsoid) =>
        new(name)
        {
            IsGeographic = true,
            IsNorthFirst = true,
            Datum = datum,
            Ellipsoid = ellipsoid,
        };

    private static SystemDefinition Utm(SystemDefinition datum, int zone, bool isSouth) =>
        Plane(
            datum,
            $"UTM zone {zone}{(isSouth ? 'S' : 'N')}",
            ProjectionMethod.Transverse,
            (0, (6 * zone) - 183),
            (500000, isSouth ? 10000000 : 0),
            0.9996
        );

    private static SystemDefinition Plane(
        SystemDefinition datum,
        string name,
        ProjectionMethod method,
        (double Latitude, double Longitude) origin,
        (double Easting, double Northing) offset,
        double scale = 1
    ) =>
        datum with
        {
            Name = $"{datum.Name} / {name}",
            IsGeographic = false,
            IsNorthFirst = false,
            Method = method.Name,
            MetresPerUnit = 1,
            Settings = new Dictionary<Setting, double>
            {
                [Setting.OriginLatitude] = origin.Latitude,
                [Setting.CentralMeridian] = origin.Longitude,
                [Setting.FalseEasting] = offset.Easting,
                [Setting.FalseNorthing] = offset.Northing,
                [Setting.Scale] = scale,
            },
        };

    private static SystemDefinition Through(this SystemDefinition system, double first, double second) =>
        system.With("standard_parallel_1", _ => first).With("standard_parallel_2", _ => second);
}
