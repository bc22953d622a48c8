# A turning tool and a blade, changed by hand.
version: 1
name: Two tools
machine: grbl-lathe
stock: { diameter: 20, length: 30, material: CuZn39Pb2 }
tools:
  - { number: 1, type: insert, code: CNMG120408, approachAngle: 95 }
  - { number: 2, type: groove, width: 2, depth: 8 }
operations:
  - {
      type: contour,
      tool: 1,
      profile: [{ diameter: 18, z: 0, chamfer: 0.5 }, { diameter: 18, z: -10 }],
      depthOfCut: 1.5,
      cuttingSpeed: 120,
      feed: 0.2,
    }
  - { type: groove, tool: 2, diameter: 15, from: -5, to: -7, cuttingSpeed: 80, feed: 0.08 }
