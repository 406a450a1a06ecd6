"""Saint-Venant torsion and flexure by a boundary integral equation. `result.Torsion` is the way in."""
