namespace Byway.Questions;

/// <summary>The answer of <c>access</c> as a summary, a page, and the user's layers with results.</summary>
internal sealed class AccessReport(AccessStudy study, AccessTables tables) : DrawnReport(study.Trip)
{
    public override void Summarise(Summary summary) => new AccessSummary(study, summary).Write();

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip);
        new AccessScene(scene, study).Describe();
        return scene;
    }

    protected override void Draw(MapLayers map)
    {
        var rows = Trip.Request.Get(AccessQuestion.Rows);
        if (map.AreSeparate || rows == AccessRows.Places)
        {
            bool isRepeated = study.Places.PopulationColumn(Trip.Request)?.Name.ToUpperInvariant() == "POPULATION";
            string[] repeats = isRepeated ? ["population"] : [];
            map.AddPoints("places", study.Places.Layer, study.Places.Nodes, tables.WidePlaces().ToGrid(), repeats);
        }
        if (map.AreSeparate)
            map.AddPoints("facilities", study.Facilities.Layer, study.Facilities.Nodes, tables.Facilities().ToGrid());
        if (!map.AreSeparate && rows == AccessRows.Places)
            return;
        var closures = tables.WideClosures().ToGrid();
        foreach (var (edge, cells) in closures.Rows.Index())
            map.AddRow("link", new Part(FailureKind.Edge, edge), closures.Columns, cells);
    }
}
