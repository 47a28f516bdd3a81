package ipc2581_test

import (
	"log"
	"os"
	"strings"

	"github.com/boardql/boardql/bindings/ipc2581"
)

func ExampleEncode() {
	document, err := ipc2581.Decode(strings.NewReader(
		`<IPC-2581 revision="C"><Bom name="parts" vendorCode="7"><BomItem quantity="1"/></Bom></IPC-2581>`))
	if err != nil {
		log.Fatal(err)
	}
	document.Bom[0].BomItem[0].Description = ipc2581.Some("Nut & bolt")
	if err := ipc2581.Encode(os.Stdout, document); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <IPC-2581 revision="C">
	//   <Bom name="parts" vendorCode="7">
	//     <BomItem quantity="1" description="Nut &amp; bolt"/>
	//   </Bom>
	// </IPC-2581>
}
