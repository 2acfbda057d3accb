namespace Byway.Gis;

/// <summary>A table of features in an OGC GeoPackage.</summary>
internal static class GeoPackageReader
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("SQLite format 3\0"u8);

    /// <param name="database">The GeoPackage.</param>
    /// <param name="size">Of its file.</param>
    /// <param name="reading">What to read, and where to put it.</param>
    public static void Read(Database database, long size, LayerReading reading)
    {
        database.Run("PRAGMA trusted_schema = OFF");
        if (database.Query("SELECT name FROM pragma_table_info('gpkg_geometry_columns')", 1).Count == 0)
        {
            throw new GisException(
                "this SQLite database is no GeoPackage with features. Save the layer as a GeoPackage"
            );
        }
        var tables = database.Query(
            "SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns",
            4
        );
        var layer = reading.Layer;
        layer.Name = reading.Choose(tables.ConvertAll(table => new LayerEntry(table[0], KindOf(table[2])))).Name;
        string[] chosen = tables.Find(table => table[0] == layer.Name)!;
        layer.System = SystemOf(database, srsId: chosen[3]);

        var fields = AddFields(database, layer, geometryColumn: chosen[1]);
        // Unqualified, the name of a column that is missing would be taken for a text.
        var columns = fields
            .Select(field => field.Name)
            .Prepend(chosen[1])
            .Select(name => $"t.{Database.Quoted(name)}");
        using var rows = database.Prepare(
            $"SELECT {string.Join(',', columns)} FROM {Database.Quoted(layer.Name)} AS t"
        );
        long bytes = 0;
        while (rows.Step())
        {
            for (int place = 0; place < fields.Length; place++)
                bytes += Set(fields[place], layer.Count, rows[place + 1]);
            var geometry = rows[0].Blob;
            if (!geometry.IsEmpty)
                new WellKnownBinary(WithoutHeader(geometry), layer.Shapes).Read();
            layer.Shapes.EndFeature();
            reading.CheckExpansion(size, bytes += geometry.Length);
        }
    }

    private static PartKind? KindOf(string geometryType) =>
        geometryType.ToUpperInvariant() switch
        {
            "POINT" or "MULTIPOINT" => PartKind.Point,
            "LINESTRING" or "MULTILINESTRING" or "CURVE" or "MULTICURVE" or "COMPOUNDCURVE" => PartKind.Line,
            "POLYGON" or "MULTIPOLYGON" or "CURVEPOLYGON" or "MULTISURFACE" => PartKind.Shell,
            _ => null,
        };

    /// <summary>Null for the two systems that the standard calls undefined, and for GDAL's third.</summary>
    private static CoordinateSystem? SystemOf(Database database, string srsId)
    {
        // An extension adds this column, for the systems that the older notation cannot describe.
        bool hasNewer = database
            .Query("SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')", 1)
            .Exists(column => column[0] == "definition_12_063");
        var rows = database.Query(
            $"SELECT organization, organization_coordsys_id, srs_name, definition, "
                + $"{(hasNewer ? "definition_12_063" : "''")} "
                + "FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND srs_id NOT IN (0, -1)",
            5,
            srsId
        );
        if (rows is not [[var office, var number, not "Undefined SRS", var older, var newer]])
            return null;
        string? code = office.Equals("EPSG", StringComparison.OrdinalIgnoreCase) ? $"EPSG:{number}" : null;
        var system = CoordinateSystem.Parse(older)
            ?? CoordinateSystem.Parse(newer)
            ?? CoordinateSystem.Parse(code ?? "");
        return code is null ? system : system?.WithCode(code);
    }

    private static LayerField[] AddFields(Database database, Layer layer, string geometryColumn)
    {
        var fields = new List<LayerField>();
        var leftOut = new List<string>();
        foreach (
            string[] column in database.Query("SELECT name, type, pk, hidden FROM pragma_table_xinfo(?)", 4, layer.Name)
        )
        {
            string name = column[0];
            if (name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase) || column[3] == "1")
                continue;
            // A key of any other name came with the data, and is one of the user's columns.
            bool isRowNumber = column[2] == "1" && name.EndsWith("fid", StringComparison.OrdinalIgnoreCase);
            if (TypeOf(column[1]) is not { } type)
                leftOut.Add(name);
            else
                fields.Add(isRowNumber ? layer.AddKeys(name, type) : layer.AddField(name, type));
        }
        layer.LeaveOut(leftOut);
        return [.. fields];
    }

    /// <summary>Null for bytes.</summary>
    private static FieldType? TypeOf(string declared) =>
        declared.Split('(')[0].Trim().ToUpperInvariant() switch
        {
            "BLOB" => null,
            "BOOLEAN" => FieldType.Boolean,
            "TINYINT" or "SMALLINT" or "MEDIUMINT" or "INT" or "INTEGER" or "BIGINT" => FieldType.Integer,
            "FLOAT" or "DOUBLE" or "REAL" => FieldType.Real,
            "DATE" => FieldType.Date,
            "DATETIME" => FieldType.DateTime,
            _ => FieldType.Text,
        };

    /// <summary>SQLite lets a cell be of any type, whatever its column declares. Returns the bytes of a text.</summary>
    private static int Set(LayerField field, int feature, SqliteValue value)
    {
        switch (value.Type)
        {
            case SqliteType.Integer when field.Type == FieldType.Boolean:
                field.SetBoolean(feature, value.Integer != 0);
                break;
            case SqliteType.Integer:
                field.SetInteger(feature, value.Integer);
                break;
            case SqliteType.Real:
                field.Admit(FieldType.Real);
                field.SetReal(feature, value.Real);
                break;
            case SqliteType.Text when value.Text is { IsEmpty: false } text:
                if (field.Type is not (FieldType.Date or FieldType.DateTime))
                    field.Admit(FieldType.Text);
                field.Cells.Set(feature, text);
                return text.Length;
            case SqliteType.Blob:
                throw GisException.InFeature($"column {field.Name} holds bytes. Declare it as BLOB, or delete it");
        }
        return 0;
    }

    /// <summary>"GP", a version, flags, the system's id, and an envelope whose kind is in the flags.</summary>
    private static ReadOnlySpan<byte> WithoutHeader(ReadOnlySpan<byte> blob)
    {
        ReadOnlySpan<int> headerBytes = [8, 40, 56, 56, 72];
        if (blob is [(byte)'G', (byte)'P', _, var flags, ..] && ((flags >> 1) & 7) is < 5 and var envelope)
            return blob[Math.Min(blob.Length, headerBytes[envelope])..];
        throw GisException.InFeature("its geometry is not in the form of a GeoPackage");
    }
}
