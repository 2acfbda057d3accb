namespace Byway.Questions;

/// <summary>The facilities and the places on a map of <c>access</c>.</summary>
internal static class AccessSpots
{
    /// <summary>Colours each place by what becomes of it, the hardest hit first.</summary>
    /// <param name="scene">Where they go.</param>
    /// <param name="study">The places.</param>
    /// <param name="after">A place's distance then.</param>
    /// <param name="cutOff">What the legend calls those with no route.</param>
    /// <param name="delayed">And those with a longer one.</param>
    public static void Add(Scene scene, AccessStudy study, Func<int, Length> after, string cutOff, string delayed)
    {
        var facilities = study.Facilities;
        scene.Spots.AddRange(
            facilities.Nodes.Select((node, site) => new Spot("facility", node, facilities.NameOf(site)))
        );
        scene.Legend["facility"] = "Facility";
        foreach (int place in study.AllPlaces.OrderByDescending(place => study.Loss(place, after(place))))
        {
            string kind = after(place) switch
            {
                _ when !study.IsServed(place) => "unserved",
                { IsFinite: false } => "cut",
                var distance => study.IsDelayed(place, distance) ? "delayed" : "fine",
            };
            double people = study.PopulationOf(place).ToDouble();
            scene.Spots.Add(new Spot(kind, study.Places.Nodes[place], study.Places.NameOf(place), people));
        }
        scene.Legend["cut"] = cutOff;
        scene.Legend["delayed"] = delayed;
        scene.Legend["fine"] = "Not affected";
        scene.Legend["unserved"] = "No route even now";
        scene.Legend["route"] = "Usual way";
        scene.Legend["detour"] = "Detour";
    }
}
