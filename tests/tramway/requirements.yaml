format: 1
requirements:
  TRAM-1: {text: A tram starts the bells., source: T §2}
  TRAM-2: {text: A warning lasts 90 s at most., source: T §4, needs: [tramway]}
  TRAM-3: {text: The line speed is 100 km/h at most., source: T §1}
