using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;

namespace Byway.Gis;

/// <summary>Layers of points or of lines as an OGC GeoPackage, version 1.3. Equal layers give equal bytes.</summary>
internal static class GeoPackageWriter
{
    private const int Undefined = -1;
    private const int Wgs84 = 4326;

    // Beyond the numbers of EPSG.
    private const int OwnSystem = 100_000;

    // The standard wants a date, and a true one would make each run's file differ.
    private const string LastChange = "1970-01-01T00:00:00.000Z";

    // The standard prescribes these, down to the defaults.
    private static readonly string[] Schema =
    [
        "PRAGMA application_id = 0x47504B47",
        "PRAGMA user_version = 10300",
        """
            CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
            organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
            description TEXT)
            """,
        """
            CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
            identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
            srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))
            """,
        """
            CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
            column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
            PRIMARY KEY (table_name, column_name))
            """,
    ];

    /// <param name="layers">
    /// They have names and one system. No two of a layer's fields differ only in letter case.
    /// </param>
    /// <param name="credit">Who must be credited, or null.</param>
    /// <param name="stream">It is left open.</param>
    public static void Write(IReadOnlyList<Layer> layers, string? credit, Stream stream)
    {
        using var database = Database.Create();
        foreach (string statement in Schema)
            database.Run(statement);
        database.Run("BEGIN");
        int srsId = AddSystems(database, layers[0].System);
        foreach (var layer in layers)
        {
            Declare(database, layer, srsId, credit);
            AddFeatures(database, layer, srsId);
        }
        database.Run("COMMIT");
        database.CopyTo(stream);
    }

    /// <summary>The three that every GeoPackage has, and this one. Returns its id.</summary>
    private static int AddSystems(Database database, CoordinateSystem? system)
    {
        void Add(string name, int id, bool isEpsg, string? wkt) =>
            database.Run(
                "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
                name,
                id,
                isEpsg ? "EPSG" : "NONE",
                id,
                wkt ?? "undefined"
            );
        Add("Undefined Cartesian SRS", Undefined, isEpsg: false, null);
        Add("Undefined geographic SRS", 0, isEpsg: false, null);
        Add("WGS 84", Wgs84, isEpsg: true, CoordinateSystem.Wgs84.Wkt);
        if (system is null)
            return Undefined;
        int? code = system.Code?.Split(':') switch
        {
            ["OGC", "CRS84"] => Wgs84,
            ["EPSG", var number] when int.TryParse(number, CultureInfo.InvariantCulture, out int epsg) => epsg,
            _ => null,
        };
        Add(system.Name is "" ? "unnamed" : system.Name, code ?? OwnSystem, isEpsg: code is not null, system.Wkt);
        return code ?? OwnSystem;
    }

    private static void Declare(Database database, Layer layer, int srsId, string? credit)
    {
        string key = layer.FreeName("fid");
        string geometry = layer.FreeName("geom");
        string type = layer.Shapes.Has(PartKind.Line) ? "LINESTRING" : "POINT";
        var columns = layer.Fields.Select(field => $", {Database.Quoted(field.Name)} {TypeName(field.Type)}");
        database.Run(
            $"CREATE TABLE {Database.Quoted(layer.Name!)} "
                + $"({key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {geometry} {type}{string.Concat(columns)})"
        );
        var bounds = layer.Shapes.Bounds();
        database.Run(
            "INSERT INTO gpkg_contents VALUES (?, 'features', ?, coalesce(?, ''), ?, ?, ?, ?, ?, ?)",
            [
                layer.Name,
                layer.Name,
                credit,
                LastChange,
                bounds?.Least.X,
                bounds?.Least.Y,
                bounds?.Most.X,
                bounds?.Most.Y,
                srsId,
            ]
        );
        int hasHeights = layer.Shapes.HasAllHeights ? 1 : 0;
        database.Run(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
            layer.Name,
            geometry,
            type,
            srsId,
            hasHeights
        );
    }

    private static string TypeName(FieldType type) => type.ToString().ToUpperInvariant();

    private static void AddFeatures(Database database, Layer layer, int srsId)
    {
        string values = string.Concat(Enumerable.Repeat(", ?", layer.Fields.Count));
        using var insert = database.Prepare($"INSERT INTO {Database.Quoted(layer.Name!)} VALUES (NULL, ?{values})");
        // Version 1, little-endian, and no envelope.
        byte[] header = [(byte)'G', (byte)'P', 0, 1, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), srsId);
        bool withHeights = layer.Shapes.HasAllHeights;
        var blob = new ArrayBufferWriter<byte>();
        for (int feature = 0; feature < layer.Count; feature++)
        {
            blob.ResetWrittenCount();
            blob.Write(header);
            WellKnownBinary.Write(layer.Shapes, feature, withHeights, blob);
            insert.BindBlob(0, blob.WrittenCount > header.Length ? blob.WrittenSpan : []);
            for (int place = 0; place < layer.Fields.Count; place++)
                Bind(insert, place + 1, layer.Fields[place], feature);
            insert.Step();
        }
    }

    private static void Bind(Statement insert, int place, LayerField field, int feature)
    {
        if (field.Type == FieldType.Integer)
            insert.BindInteger(place, field.Integer(feature));
        else if (field.Type == FieldType.Real)
            insert.BindReal(place, field.Real(feature));
        else if (field.Type == FieldType.Boolean)
            insert.BindInteger(place, field.Boolean(feature) is { } truth ? Convert.ToInt64(truth) : null);
        else
            insert.BindText(place, field.Cells[feature]);
    }
}
